//! `javaser dump --hex`

use std::collections::HashMap;
use std::io::{self, Write};
use std::ops::Range;
use std::path::Path;

use anstyle::Style;
use javaser::document::{Id, Kind, Part, Span, Utf};

use crate::args::Reading;
use crate::failure::Result;
use crate::outline::{class_name, primitive};
use crate::terminal::{CLASS, FAULT, LINK, NUMBER, REMARK, TEXT, count, printable, quoted};
use crate::{exact, output, stream};

const ROW: usize = 16;
const MAX_INDENT: usize = 24;
/// How much of a string a back-reference to it repeats.
const EXCERPT: usize = 40;

/// Made once for each string, since a long one can have many back-references.
type Excerpts = HashMap<Option<Id>, String>;

pub fn run(file: &Path, reading: &Reading) -> Result<()> {
    stream::show_each(
        file,
        reading,
        output::styled(),
        true,
        |parser, source, out| {
            let parsed = parser.parse(source);
            let mut out = parsed.budget.limit_output(out);
            let bytes = &source.bytes;
            let mut end = 0;
            let mut excerpts = HashMap::new();
            let mut printed = Ok(());
            parsed.document.trace(|span| {
                if printed.is_ok() && span.range().end <= bytes.len() {
                    end = span.range().end;
                    printed = print_span(&mut out, bytes, &span, &mut excerpts);
                }
            })?;
            printed?;

            let Some(fault) = parsed.fault else {
                return Ok(());
            };
            let at = fault
                .offset()
                .map_or(end, |at| at as usize)
                .clamp(end, bytes.len());
            if at > end {
                print_rows(&mut out, bytes, end..at, 0, REMARK, "unfinished")?;
            }
            let meaning = if at < bytes.len() {
                "the fault is here"
            } else {
                "the fault is here: the input ends"
            };
            print_rows(
                &mut out,
                bytes,
                at..bytes.len().min(at + ROW),
                0,
                FAULT,
                meaning,
            )?;
            Err(fault.into())
        },
    )
}

fn print_span(
    out: &mut impl Write,
    bytes: &[u8],
    span: &Span<'_>,
    excerpts: &mut Excerpts,
) -> io::Result<()> {
    let (style, mut meaning) = meaning(span, &bytes[span.range()], excerpts);
    if let Some(field) = span
        .field()
        .filter(|_| !matches!(span.part(), Part::FieldType | Part::FieldName))
    {
        meaning = format!("{}: {meaning}", printable(field.name()));
    }
    print_rows(out, bytes, span.range(), span.depth(), style, &meaning)
}

fn print_rows(
    out: &mut impl Write,
    bytes: &[u8],
    range: Range<usize>,
    depth: usize,
    style: Style,
    meaning: &str,
) -> io::Result<()> {
    let digits = |row: &[u8]| {
        row.iter()
            .map(|byte| format!("{byte:02x}"))
            .collect::<Vec<_>>()
            .join(" ")
    };
    let mut rows = bytes[range.clone()].chunks(ROW);
    let first = digits(rows.next().unwrap_or_default());
    let indent = 2 * depth.min(MAX_INDENT);
    writeln!(
        out,
        "{REMARK}{:08x}{REMARK:#}  {first:47}  {:indent$}{style}{meaning}{style:#}",
        range.start, ""
    )?;
    for (offset, row) in range.step_by(ROW).skip(1).zip(rows) {
        writeln!(out, "{REMARK}{offset:08x}{REMARK:#}  {}", digits(row))?;
    }
    Ok(())
}

fn meaning(span: &Span<'_>, bytes: &[u8], excerpts: &mut Excerpts) -> (Style, String) {
    let node = span.node();
    let plain = |text: String| (Style::new(), text);
    let number = || {
        bytes
            .iter()
            .fold(0, |number, &byte| number << 8 | u64::from(byte))
    };
    // A name follows its two-byte length.
    let name = || {
        let name = Utf::from_bytes(bytes[2..].to_vec());
        name.map_or_else(
            |_| String::new(),
            |name| printable(&name.to_string()).into_owned(),
        )
    };
    let text = || {
        node.as_utf()
            .map(|text| text.to_utf16())
            .unwrap_or_default()
    };
    let handle = span.handle().unwrap_or_default();
    match span.part() {
        Part::Header => plain("stream header: magic, version 5".into()),
        Part::Tag => plain(tag(bytes[0]).into()),
        Part::Null => plain("TC_NULL".into()),
        Part::End => plain("TC_ENDBLOCKDATA".into()),
        Part::Handle => (LINK, format!("(takes handle {handle:#x})")),
        Part::Reference => {
            let target = match (node.kind(), node.class()) {
                (Kind::String, _) => excerpts
                    .entry(node.id())
                    .or_insert_with(|| {
                        let text = text();
                        let more = if text.len() > EXCERPT { "..." } else { "" };
                        quoted(text.into_iter().take(EXCERPT), '"') + more
                    })
                    .clone(),
                (Kind::Descriptor, Some(class)) => format!("descriptor of {}", class_name(class)),
                (_, class) => class.map(class_name).unwrap_or_default(),
            };
            (LINK, format!("TC_REFERENCE to {handle:#x}, {target}"))
        }
        Part::Length => plain(format!("length {}", number())),
        Part::Text => (TEXT, quoted(text(), '"')),
        Part::Block => (
            NUMBER,
            format!("block data, {}", count(bytes.len(), "byte", "bytes")),
        ),
        Part::Primitive => (
            NUMBER,
            node.as_primitive().map(primitive).unwrap_or_default(),
        ),
        Part::Elements => (
            NUMBER,
            format!(
                "elements of {}",
                node.class().map(class_name).unwrap_or_default()
            ),
        ),
        Part::ClassName => (CLASS, format!("class {}", name())),
        Part::Uid => plain(format!("serialVersionUID {}", number().cast_signed())),
        Part::Flags => {
            let set = exact::FLAGS
                .iter()
                .filter(|(bit, _)| bytes[0] & bit != 0)
                .map(|(_, name)| *name);
            plain(format!("flags: {}", set.collect::<Vec<_>>().join(", ")))
        }
        Part::FieldCount => plain(count(number() as usize, "field", "fields")),
        Part::FieldType => plain(format!("field type {}", char::from(bytes[0]))),
        Part::FieldName => plain(format!("field name {}", name())),
        Part::InterfaceCount => plain(count(number() as usize, "interface", "interfaces")),
        Part::InterfaceName => (CLASS, format!("interface {}", name())),
        other => plain(format!("{other:?}")),
    }
}

/// The names of `java.io.ObjectStreamConstants`.
fn tag(byte: u8) -> &'static str {
    match byte {
        0x72 => "TC_CLASSDESC",
        0x73 => "TC_OBJECT",
        0x74 => "TC_STRING",
        0x75 => "TC_ARRAY",
        0x76 => "TC_CLASS",
        0x77 => "TC_BLOCKDATA",
        0x79 => "TC_RESET",
        0x7a => "TC_BLOCKDATALONG",
        0x7b => "TC_EXCEPTION",
        0x7c => "TC_LONGSTRING",
        0x7d => "TC_PROXYCLASSDESC",
        0x7e => "TC_ENUM",
        _ => "tag",
    }
}
