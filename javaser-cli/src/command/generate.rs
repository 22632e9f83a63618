//! `javaser gen`

use std::path::{Path, PathBuf};

use crate::args::Reading;
use crate::classfile::Library;
use crate::failure::{Failure, Result};
use crate::generate::{self, Inference, Schema};
use crate::input::{self, Kind, Source, Wanted};
use crate::limits::Budget;
use crate::progress::Progress;
use crate::stream::Parser;
use crate::{output, terminal};

pub fn run(
    files: &[PathBuf],
    roots: &[String],
    out: Option<&Path>,
    reading: &Reading,
) -> Result<()> {
    let paths = input::with_folders_searched(files)?;
    let progress = Progress::files("reading", paths.len());
    let mut library = Library::default();
    let mut streams = Vec::new();
    let mut input_len = 0;
    for path in &paths {
        for source in input::load(path, Wanted::Both, &reading.unpacking)? {
            input_len += source.bytes.len();
            match source.kind {
                Kind::Class => match library.add(&source) {
                    Ok(_) => {}
                    Err(failure) if input::is_named(&source, path, files) => return Err(failure),
                    Err(failure) => failure.warn(),
                },
                Kind::Stream => streams.push(source),
            }
        }
        progress.step();
    }
    drop(progress);

    let schema = if library.given().next().is_none() && !streams.is_empty() {
        infer(&streams, roots, reading)?
    } else {
        if let Some(first) = streams.first() {
            terminal::note(&format!(
                "using the class files, and not {} or any other stream",
                first.name
            ));
        }
        generate::from_classes(&library, roots)?
    };
    let mut code = Vec::new();
    generate::write(
        &schema,
        &mut Budget::new(reading.unpacking.max_expansion, input_len).limit_output(&mut code),
    )?;
    output::deliver(out, &code)
}

fn infer(streams: &[Source], roots: &[String], reading: &Reading) -> Result<Schema> {
    let parser = Parser::new(reading, None);
    let mut inference = Inference::default();
    let progress = Progress::files("inferring types", streams.len());
    for source in streams {
        let added = parser
            .parse(source)
            .whole()
            .and_then(|mut parsed| Ok(inference.add(&parsed.document, &mut parsed.budget)?));
        added.map_err(|failure| failure.within(&source.name))?;
        progress.step();
    }
    let mut schema = inference.finish();
    if !roots.is_empty() {
        schema.want_only(roots).map_err(Failure::Usage)?;
    }
    Ok(schema)
}
