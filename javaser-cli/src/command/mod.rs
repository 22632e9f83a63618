//! One module for each subcommand.

mod check;
mod dump;
mod encode;
mod generate;
mod hex;
mod json;
mod size;
mod uid;

use clap::CommandFactory;

use crate::args::{Args, Command};
use crate::failure::Result;
use crate::output;

pub fn run(command: Command) -> Result<()> {
    match command {
        Command::Dump {
            file,
            hex: true,
            reading,
            ..
        } => hex::run(&file, &reading),
        Command::Dump {
            file,
            raw,
            expand,
            reading,
            ..
        } => dump::run(&file, raw, expand, &reading),
        Command::Json {
            file,
            exact: true,
            reading,
            ..
        } => json::exact(&file, &reading),
        Command::Json {
            file,
            pretty,
            plain,
            expand,
            reading,
            ..
        } => json::view(&file, pretty, plain, expand, &reading),
        Command::Encode { file, output } => encode::run(&file, output.as_deref()),
        Command::Size { file, reading } => size::run(&file, &reading),
        Command::Check {
            files,
            filter,
            expand,
            reading,
        } => check::run(&files, filter, expand, &reading),
        Command::Generate {
            files,
            classes,
            output,
            jars,
            mut reading,
        } => {
            reading.unpacking.release = jars.release;
            generate::run(&files, &classes, output.as_deref(), &reading)
        }
        Command::Uid {
            files,
            jars,
            mut unpacking,
        } => {
            unpacking.release = jars.release;
            uid::run(&files, &unpacking)
        }
        Command::Completions { shell } => {
            // Into a buffer, because the generator panics on a closed pipe.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Args::command(), "javaser", &mut script);
            output::deliver(None, &script)
        }
    }
}
