//! `javaser encode`

use std::io::{self, IsTerminal};
use std::path::Path;

use crate::failure::{Failure, Result};
use crate::progress::Progress;
use crate::{exact, input, output};

pub fn run(file: &Path, out: Option<&Path>) -> Result<()> {
    if output::file(out).is_none() && io::stdout().is_terminal() {
        return Err(Failure::Usage(
            "a stream is binary, so it is not written to a terminal; use -o or a redirection"
                .into(),
        ));
    }
    let stream =
        encode(&input::read(file)?).map_err(|failure| failure.within(input::name_of(file)))?;
    output::deliver(out, &stream)
}

fn encode(json: &[u8]) -> Result<Vec<u8>> {
    let _progress = Progress::unmeasured("encoding");
    let text = input::text::decode(json).ok_or_else(|| not_text(json))?;
    Ok(exact::read(&text).map_err(Failure::data)?.to_vec()?)
}

fn not_text(bytes: &[u8]) -> Failure {
    if bytes.starts_with(b"\xac\xed") {
        return Failure::data(
            "this is a stream already; `javaser json --exact` makes the JSON that `encode` reads",
        );
    }
    let valid = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
    let line = valid.matches('\n').count() + 1;
    Failure::Data(format!(
        "line {line} is not UTF-8 or UTF-16 text; save the JSON as UTF-8"
    ))
}
