//! `javaser check`

use std::collections::BTreeSet;
use std::io::Write;
use std::path::PathBuf;

use javaser::{ErrorKind, Filter};

use crate::args::Reading;
use crate::failure::{Failure, Outcome, Result};
use crate::input::{self, Source, Wanted};
use crate::output;
use crate::progress::Progress;
use crate::stream::{self, Parser};
use crate::terminal::{self, CLASS, FAULT, TEXT, count, printable};

pub fn run(
    files: &[PathBuf],
    filter: Option<Filter>,
    expand: bool,
    reading: &Reading,
) -> Result<()> {
    let parser = Parser::new(reading, filter);
    let mut out = output::despite_closed_pipe(output::styled());
    let mut outcome = Outcome::default();
    let progress = Progress::files("checking", files.len());
    for file in files {
        let sources = outcome.keep_going(input::load(file, Wanted::Streams, &reading.unpacking))?;
        for source in sources.unwrap_or_default() {
            let checked = check(&parser, &source, expand, &mut out);
            out.flush()?;
            outcome.keep_going(checked.map_err(|failure| failure.within(&source.name)))?;
        }
        progress.step();
    }
    outcome.finish()
}

fn check(parser: &Parser, source: &Source, expand: bool, out: &mut impl Write) -> Result<()> {
    let mut parsed = parser.strict(source);
    let name = printable(&source.name);
    let (verdict, result) = match (
        stream::newline_at_fault(source, &parsed),
        parsed.fault.take(),
    ) {
        (Some(end), _) => {
            let message = format!(
                "at byte {end}: a newline follows the stream, as redis-cli prints one; `head -c {end}` cuts it off"
            );
            ("not well-formed", Err(Failure::Data(message)))
        }
        (_, Some(fault)) => match fault.kind() {
            ErrorKind::Rejected => ("rejected by the filter", Err(fault.into())),
            ErrorKind::LimitExceeded => ("over a limit", Err(fault.into())),
            _ => ("not well-formed", Err(fault.into())),
        },
        _ if expand => (
            "holds a nested stream that fails",
            parser.expand(&mut parsed, true),
        ),
        _ => ("", Ok(())),
    };
    let document = &parsed.document;
    if result.is_ok() {
        let bytes = count(source.bytes.len(), "byte", "bytes");
        let objects = count(
            document.objects().count(),
            "top-level object",
            "top-level objects",
        );
        writeln!(out, "{name}: {TEXT}well-formed{TEXT:#}, {bytes}, {objects}")?;
    } else {
        writeln!(out, "{name}: {FAULT}{verdict}{FAULT:#}")?;
    }

    let mut listed = BTreeSet::new();
    for class in document
        .classes()
        .filter(|class| class.name() != Parser::NESTED)
    {
        if class.is_proxy() {
            listed.extend(class.interfaces().map(|interface| (interface, None)));
        } else {
            listed.insert((class.name(), Some(class.uid())));
        }
    }
    for (class, uid) in listed {
        let uid = uid.map_or("(proxy interface)".into(), |uid| uid.to_string());
        writeln!(out, "  {uid:>20}  {CLASS}{}{CLASS:#}", printable(class))?;
    }
    out.flush()?;
    if document.objects().any(|item| item.aborted().is_some()) {
        terminal::note(&format!(
            "{}: the writer gave up on an object; `javaser dump` shows why",
            source.name
        ));
    }
    result
}
