//! The `javaser` command.

#![forbid(unsafe_code)]

mod args;
mod classfile;
mod command;
mod exact;
mod failure;
mod generate;
mod input;
mod known;
mod limits;
mod outline;
mod output;
mod progress;
mod stream;
mod terminal;

use std::process::ExitCode;

use clap::Parser;

fn main() -> ExitCode {
    match command::run(args::Args::parse().command) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.report(),
    }
}
