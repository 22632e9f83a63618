//! `javaser size`

use std::cmp::Reverse;
use std::collections::HashMap;
use std::io::Write;
use std::path::Path;

use javaser::Document;
use javaser::document::{Kind, Part, Span};

use crate::args::Reading;
use crate::failure::Result;
use crate::terminal::{CLASS, HEADING, printable};
use crate::{output, stream};

#[derive(Clone, Copy)]
enum Purpose {
    Header,
    Descriptors,
    FieldNames,
    Values,
    References,
    Framing,
}

/// In the order of [`Purpose`].
const PURPOSES: [&str; 6] = [
    "header",
    "descriptors",
    "field names",
    "values",
    "references",
    "tags and lengths",
];

impl Purpose {
    fn of(span: &Span<'_>) -> Self {
        match span.part() {
            Part::Header => Self::Header,
            Part::Reference => Self::References,
            Part::FieldName => Self::FieldNames,
            _ if span.in_descriptor() => Self::Descriptors,
            Part::Primitive | Part::Elements | Part::Text | Part::Block | Part::Null => {
                Self::Values
            }
            _ => Self::Framing,
        }
    }
}

#[derive(Default)]
struct Share {
    bytes: usize,
    instances: usize,
}

pub fn run(file: &Path, reading: &Reading) -> Result<()> {
    stream::show_each(
        file,
        reading,
        output::styled(),
        true,
        |parser, source, out| print(&parser.parse(source).whole()?.document, out),
    )
}

fn print(document: &Document, out: &mut impl Write) -> Result<()> {
    let mut by_purpose = [0; PURPOSES.len()];
    // By descriptor first, so that a long name is hashed once and not for every span.
    let mut by_descriptor = HashMap::<_, Share>::new();
    document.trace(|span| {
        let bytes = span.range().len();
        by_purpose[Purpose::of(&span) as usize] += bytes;
        by_descriptor
            .entry(span.class().map(|class| class.id()))
            .or_default()
            .bytes += bytes;
    })?;
    for node in document
        .nodes()
        .filter(|node| matches!(node.kind(), Kind::Object | Kind::Array | Kind::Enum))
    {
        by_descriptor
            .entry(node.class().map(|class| class.id()))
            .or_default()
            .instances += 1;
    }
    let mut by_class = HashMap::<_, Share>::new();
    for (descriptor, share) in by_descriptor {
        let class = descriptor.and_then(|id| document.node(id).class());
        let sum = by_class
            .entry(class.map_or("(outside any object)", |class| class.name()))
            .or_default();
        sum.bytes += share.bytes;
        sum.instances += share.instances;
    }
    let mut by_class: Vec<_> = by_class.into_iter().collect();
    by_class.sort_by_key(|(name, share)| (Reverse(share.bytes), *name));

    let total: usize = by_purpose.iter().sum();
    let columns =
        |bytes: usize| format!("{bytes:>10} {:>6.1}%", 100.0 * bytes as f64 / total as f64);
    writeln!(
        out,
        "{HEADING}{:>10} {:>7}  purpose{HEADING:#}",
        "bytes", "share"
    )?;
    for (bytes, purpose) in by_purpose.into_iter().zip(PURPOSES) {
        writeln!(out, "{}  {purpose}", columns(bytes))?;
    }
    writeln!(out, "{}  total\n", columns(total))?;
    writeln!(
        out,
        "{HEADING}{:>10} {:>7} {:>9}  class{HEADING:#}",
        "bytes", "share", "objects"
    )?;
    for (name, share) in by_class {
        writeln!(
            out,
            "{} {:>9}  {CLASS}{}{CLASS:#}",
            columns(share.bytes),
            share.instances,
            printable(name)
        )?;
    }
    Ok(())
}
