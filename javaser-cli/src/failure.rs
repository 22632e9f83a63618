//! Why a command stopped, and the exit status that says so.

use std::fmt::Display;
use std::io;
use std::process::ExitCode;

use crate::terminal;

pub type Result<T, E = Failure> = std::result::Result<T, E>;

#[derive(Debug)]
pub enum Failure {
    /// The input is bad, or a file cannot be read or written.
    Data(String),
    /// The arguments are bad.
    Usage(String),
    /// Bad input, about which everything has been said already.
    Reported,
    /// Whoever reads our output has seen enough.
    ClosedPipe,
}

impl Failure {
    pub fn data(message: impl Display) -> Self {
        Self::Data(message.to_string())
    }

    pub fn of_output(error: &io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            // Our own limit, whose message is complete.
            io::ErrorKind::Other => Self::data(error),
            _ => Self::Data(format!("cannot write the output: {error}")),
        }
    }

    /// Puts the name of the file or entry in front of the message.
    pub fn within(self, place: impl Display) -> Self {
        match self {
            Self::Data(message) => Self::Data(format!("{place}: {message}")),
            other => other,
        }
    }

    /// Says that something was left out because of this.
    pub fn warn(&self) {
        if let Self::Data(message) = self {
            terminal::warning(&format!("{message}; it is left out"));
        }
    }

    pub fn report(&self) -> ExitCode {
        if let Self::Data(message) | Self::Usage(message) = self {
            terminal::error(message);
        }
        match self {
            Self::ClosedPipe => ExitCode::SUCCESS,
            Self::Data(_) | Self::Reported => ExitCode::from(1),
            Self::Usage(_) => ExitCode::from(2),
        }
    }
}

/// For errors of the output. Input errors are given the file's name where they arise.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::of_output(&error)
    }
}

/// Lets a command go on to its next file after a bad one, and still fail at the end.
#[derive(Debug, Default)]
pub struct Outcome {
    failed: bool,
}

impl Outcome {
    pub fn keep_going<T>(&mut self, result: Result<T>) -> Result<Option<T>> {
        match result {
            Ok(value) => Ok(Some(value)),
            Err(failure @ (Failure::Data(_) | Failure::Reported)) => {
                failure.report();
                self.failed = true;
                Ok(None)
            }
            Err(failure) => Err(failure),
        }
    }

    pub fn finish(self) -> Result<()> {
        if self.failed {
            Err(Failure::Reported)
        } else {
            Ok(())
        }
    }
}
