//! `javaser json`

use std::io::Write;
use std::path::Path;

use javaser::document::JsonStyle;

use crate::args::Reading;
use crate::failure::{Failure, Result};
use crate::input::{self, Wanted};
use crate::stream::{self, Parser};
use crate::{exact, output, terminal};

pub fn view(file: &Path, pretty: bool, plain: bool, expand: bool, reading: &Reading) -> Result<()> {
    let style = if pretty {
        JsonStyle::Pretty
    } else {
        JsonStyle::Compact
    };
    stream::show_each(
        file,
        reading,
        output::plain(),
        false,
        |parser, source, out| {
            let mut parsed = parser.parse(source).whole()?;
            if expand {
                parser.expand(&mut parsed, false)?;
            }
            let document = &parsed.document;
            let out = parsed.budget.limit_output(out);
            let notes = if plain {
                document.write_plain_json(out, style)?;
                document.plain_json_notes()
            } else {
                document.write_json(out, style)?;
                document.json_notes()
            };
            for note in notes {
                terminal::note(&format!("{}: {}", source.name, stream::with_flags(note)));
            }
            Ok(())
        },
    )
}

pub fn exact(file: &Path, reading: &Reading) -> Result<()> {
    let sources = input::load(file, Wanted::Streams, &reading.unpacking)?;
    let [source] = &sources[..] else {
        let names: Vec<_> = sources.iter().take(3).map(|source| &*source.name).collect();
        return Err(Failure::Usage(format!(
            "the exact form holds one stream, and there are {} ({}{}); pass one alone, or choose a ZIP's with --entry",
            sources.len(),
            names.join(", "),
            if sources.len() > names.len() {
                ", ..."
            } else {
                ""
            },
        )));
    };
    let print = || {
        let parsed = Parser::new(reading, None).parse(source).whole()?;
        let mut out = parsed.budget.limit_output(output::plain());
        exact::write(&parsed.document, &mut out)?;
        Ok(out.flush()?)
    };
    print().map_err(|failure: Failure| failure.within(&source.name))
}
