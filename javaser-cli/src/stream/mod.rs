//! Parses a source with the limits that the flags set.

mod nested;

use std::io::Write;
use std::path::Path;

use javaser::{Document, Error, ErrorKind, Filter, ReadOptions};

use crate::args::Reading;
use crate::failure::{Failure, Outcome, Result};
use crate::input::{self, Source, Wanted};
use crate::limits::Budget;
use crate::progress::Progress;
use crate::terminal::{self, HEADING};

/// The library's messages name its options; ours must name the flags.
const FLAGS: [(&str, &str); 6] = [
    ("ReadOptions::max_depth", "--max-depth"),
    ("ReadOptions::max_bytes", "--max-bytes"),
    ("ReadOptions::max_handles", "--max-handles"),
    ("ReadOptions::max_array_length", "--max-array-length"),
    ("ReadOptions::max_rework", "--max-expansion"),
    ("ReadOptions::field_position", "--field-position"),
];

pub fn with_flags(message: String) -> String {
    (FLAGS.iter()).fold(message, |message, (option, flag)| {
        message.replace(option, flag)
    })
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error.kind() {
            ErrorKind::Io => error
                .io_error()
                .map_or_else(|| Self::data(&error), Self::of_output),
            _ => Self::Data(with_flags(error.to_string())),
        }
    }
}

#[derive(Debug)]
pub struct Parser {
    options: ReadOptions,
    max_expansion: Option<u64>,
}

/// A stream as far as it could be read.
#[derive(Debug)]
pub struct Parsed {
    pub document: Document,
    pub fault: Option<Error>,
    /// What is left for unpacking nested streams and for the output.
    pub budget: Budget,
}

impl Parsed {
    pub fn whole(self) -> Result<Self> {
        match self.fault {
            Some(fault) => Err(fault.into()),
            None => Ok(self),
        }
    }
}

impl Parser {
    pub fn new(reading: &Reading, filter: Option<Filter>) -> Self {
        fn set<T>(
            options: ReadOptions,
            value: Option<T>,
            setter: fn(ReadOptions, T) -> ReadOptions,
        ) -> ReadOptions {
            match value {
                Some(value) => setter(options, value),
                None => options,
            }
        }
        let max_expansion = reading.unpacking.max_expansion;
        let mut options = set(ReadOptions::new(), filter, ReadOptions::filter);
        options = set(options, reading.max_depth, ReadOptions::max_depth);
        options = set(options, reading.max_bytes, ReadOptions::max_bytes);
        options = set(options, reading.max_handles, ReadOptions::max_handles);
        options = set(
            options,
            reading.max_array_length,
            ReadOptions::max_array_length,
        );
        options = set(options, max_expansion, |options, bytes| {
            options.max_rework(bytes, 0)
        });
        for (class, position) in &reading.field_position {
            options = options.field_position(class, *position);
        }
        Self {
            options,
            max_expansion,
        }
    }

    /// Parses every byte of the source.
    pub fn strict(&self, source: &Source) -> Parsed {
        self.salvage(&source.bytes)
    }

    /// As [`strict`](Self::strict), but forgives the newline that a client prints after a value.
    pub fn parse(&self, source: &Source) -> Parsed {
        let parsed = self.strict(source);
        let Some(end) = newline_at_fault(source, &parsed) else {
            return parsed;
        };
        let shorter = self.salvage(&source.bytes[..end]);
        if shorter.fault.is_some() {
            return parsed;
        }
        terminal::note(&format!(
            "{}: ignoring the newline after the stream",
            source.name
        ));
        shorter
    }

    fn salvage(&self, bytes: &[u8]) -> Parsed {
        let _progress = Progress::unmeasured("parsing");
        let (document, fault) = Document::salvage(bytes, &self.options);
        Parsed {
            document,
            fault,
            budget: Budget::new(self.max_expansion, bytes.len()),
        }
    }
}

/// The offset of the fault, if nothing but a line ending is left there.
pub fn newline_at_fault(source: &Source, parsed: &Parsed) -> Option<usize> {
    let end = usize::try_from(parsed.fault.as_ref()?.offset()?).ok()?;
    matches!(source.bytes.get(end..)?, b"\n" | b"\r\n").then_some(end)
}

/// Runs `show` on each stream in the file. With `headings`, several streams each get their name.
pub fn show_each<W: Write>(
    path: &Path,
    reading: &Reading,
    mut out: W,
    headings: bool,
    mut show: impl FnMut(&Parser, &Source, &mut W) -> Result<()>,
) -> Result<()> {
    let parser = Parser::new(reading, None);
    let sources = input::load(path, Wanted::Streams, &reading.unpacking)?;
    let mut outcome = Outcome::default();
    for (index, source) in sources.iter().enumerate() {
        if headings && sources.len() > 1 {
            let gap = if index > 0 { "\n" } else { "" };
            writeln!(
                out,
                "{gap}{HEADING}==> {} <=={HEADING:#}",
                terminal::printable(&source.name)
            )?;
        }
        let shown = show(&parser, source, &mut out);
        out.flush()?;
        outcome.keep_going(shown.map_err(|failure| failure.within(&source.name)))?;
    }
    outcome.finish()
}
