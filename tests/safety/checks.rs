//! What must hold for any bytes at all. The fuzzers share this file.

use std::io::{self, Read};

use javaser::document::{DocumentReader, JsonStyle};
use javaser::{
    Document, Error, ErrorKind, FromJava, ObjectInputStream, ReadOptions, Result, from_slice_with,
    to_vec,
};

use crate::model::{Any, Shared, Slot, disband};

/// With a small budget for rework, so that each input is quick. With a limit on bytes, a huge
/// length would be the end of a slice but the limit of a reader, whose end is not known.
fn options() -> ReadOptions {
    ReadOptions::new()
        .max_rework(64 << 10, 16)
        .max_depth(200)
        .max_bytes(u64::MAX)
}

/// Gives one byte for each call.
pub struct Trickle<'a>(pub &'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        (&mut self.0).take(1).read(buffer)
    }
}

/// A message is short, on one line, and cannot steer a terminal.
pub fn message(error: &Error) {
    let text = error.to_string();
    assert!(text.len() < 16 << 10, "{} bytes of message", text.len());
    assert!(!text.contains(char::is_control), "{text:?}");
}

/// The value, or the kind of failure. `None` for a limit, which depends on how much was at hand.
fn outcome<T>(result: Result<T>) -> Option<Result<T, ErrorKind>> {
    let result = result.inspect_err(message).map_err(|error| error.kind());
    Some(result).filter(|result| !matches!(result, Err(ErrorKind::LimitExceeded)))
}

/// The first items of a stream, each as it is written again. Reading goes on after a failure.
fn items<T: FromJava + javaser::ToJava>(
    source: impl Read,
    after: fn(T),
) -> Vec<Option<Result<Vec<u8>, ErrorKind>>> {
    let Some(Ok(mut input)) = outcome(ObjectInputStream::with_options(source, &options())) else {
        return Vec::new();
    };
    let mut next = || {
        let value = input.read_object::<T>()?;
        let bytes = to_vec(&value);
        after(value);
        bytes
    };
    (0..3)
        .map(|_| outcome(next()))
        .take_while(Option::is_some)
        .collect()
}

fn agree<T: PartialEq + std::fmt::Debug>(a: Vec<T>, b: Vec<T>) {
    a.iter().zip(&b).for_each(|(a, b)| assert_eq!(a, b));
}

/// Typed reading gives the same from a slice and byte by byte, and the same as the document.
pub fn typed(bytes: &[u8]) {
    agree(
        items::<Slot>(bytes, drop),
        items::<Slot>(Trickle(bytes), drop),
    );
    agree(
        items::<Shared>(bytes, disband),
        items::<Shared>(Trickle(bytes), disband),
    );

    let Some(Ok(value)) = outcome(from_slice_with::<Any>(bytes, &options())) else {
        return;
    };
    assert!(!format!("{value:?}").is_empty());
    let written = to_vec(&value).expect("what was read can be written");
    if let Some(Some(streamed)) = items::<Any>(Trickle(bytes), drop).first() {
        assert_eq!(streamed.as_ref(), Ok(&written));
    }
    // A document has no hook to tell it where a class's fields are, and may guess otherwise.
    if let Ok(document) = Document::from_slice_with(bytes, &options())
        && document.guesses().is_empty()
        && let Some(converted) = outcome(document.root().and_then(|root| root.to::<Any>()))
    {
        assert_eq!(
            to_vec(&converted.expect("the node converts")).unwrap(),
            written
        );
    }
}

/// A document is the same from a slice and byte by byte, and all its views end.
pub fn document(bytes: &[u8]) {
    let encoded = |parsed: Result<Document>| outcome(parsed.and_then(|document| document.to_vec()));
    let whole = encoded(Document::from_slice_with(bytes, &options()));
    let streamed = encoded(Document::from_reader_with(Trickle(bytes), &options()));
    agree(Vec::from_iter(whole), Vec::from_iter(streamed));

    let (document, fault) = Document::salvage(bytes, &options());
    fault.iter().for_each(message);
    outcome(document.write_json(io::sink(), JsonStyle::Compact));
    outcome(document.write_plain_json(io::sink(), JsonStyle::Compact));
    outcome(document.trace(|span| assert!(span.range().end <= bytes.len())));
    for node in document.nodes().take(50) {
        let _ = (
            node.elements().map(Iterator::count),
            node.entries().map(Iterator::count),
            node.fields().count(),
        );
    }
}

/// Whatever parses is encoded to the same bytes, parses again, and can be skipped.
pub fn reencode(bytes: &[u8]) {
    let Some(Ok(document)) = outcome(Document::from_slice_with(bytes, &options())) else {
        return;
    };
    let encoded = document.to_vec().expect("what was parsed can be encoded");
    assert_eq!(encoded, bytes);
    assert!(Document::from_slice_with(&encoded, &options()).expect("it parses again") == document);

    // A document can revise a guess when a later item fails, and skipping cannot.
    if !document.guesses().is_empty() {
        return;
    }
    let mut input = ObjectInputStream::with_options(bytes, &options()).expect("it has a header");
    for _ in document.objects() {
        match outcome(input.skip_object()) {
            Some(Ok(()) | Err(ErrorKind::WriteAborted)) => {}
            None | Some(Err(ErrorKind::OptionalData)) => break,
            Some(Err(kind)) => panic!("skipping failed with {kind:?}"),
        }
    }
}

/// Gives its bytes in pieces of random length, and would block after each.
struct Pieces<'a> {
    bytes: &'a [u8],
    /// What is left of the current piece.
    left: usize,
    random: u64,
}

impl Read for Pieces<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.left == 0 {
            self.left = 1 + step(&mut self.random) % (1 << (step(&mut self.random) % 9));
            return Err(io::ErrorKind::WouldBlock.into());
        }
        let count = (&mut self.bytes).take(self.left as u64).read(buffer)?;
        self.left -= count;
        Ok(count)
    }
}

fn step(random: &mut u64) -> usize {
    *random = random.wrapping_mul(6364136223846793005).wrapping_add(1);
    (*random >> 33) as usize
}

/// Makes a call again for as long as its source would block.
fn patiently<T>(mut call: impl FnMut() -> Result<T>) -> Result<T> {
    loop {
        match call() {
            Err(error) if error.kind() == ErrorKind::Io => {}
            outcome => return outcome,
        }
    }
}

/// What some calls give, each with the position after it. `script` picks the calls.
fn calls(source: impl Read, mut script: u64) -> Vec<Result<(Vec<u8>, u64), ErrorKind>> {
    let mut input = ObjectInputStream::with_options(source, &options().header(false))
        .expect("there is no header to fail");
    let mut is_data_next = false;
    let mut next = || {
        let (choice, length) = (step(&mut script) % 4, step(&mut script) % 12);
        let result = patiently(|| match (is_data_next, choice) {
            (false, 0) => input.skip_object().map(|()| Vec::new()),
            (false, 1) => to_vec(&input.read_object::<javaser::Value>()?),
            (false, _) => to_vec(&input.read_object::<Slot>()?),
            (true, 0) => input.read_utf().map(String::into_bytes),
            (true, 1) => Ok(input.read_line()?.unwrap_or_default().into_bytes()),
            (true, 2) => Ok(vec![0; input.skip_bytes(length)?]),
            (true, _) => {
                let mut data = vec![0; length];
                input.read_fully(&mut data).map(|()| data)
            }
        });
        is_data_next = matches!(&result, Err(error) if error.kind() == ErrorKind::OptionalData);
        outcome(result.map(|bytes| (bytes, input.position())))
    };
    (0..8).map_while(|_| next()).collect()
}

/// Each top-level item as its JSON view, up to the first failure.
fn nodes(source: impl Read) -> Vec<Result<Option<(String, u64)>, ErrorKind>> {
    let mut reader = DocumentReader::with_options(source, &options().header(false))
        .expect("there is no header to fail");
    let mut next = || {
        let item = patiently(|| Ok(reader.next_item()?.map(|node| node.to_string())));
        outcome(item.map(|item| item.map(|text| (text, reader.position()))))
    };
    let mut items = Vec::new();
    while items.len() < 8 && matches!(items.last(), None | Some(Ok(Some(_)))) {
        let Some(item) = next() else { break };
        items.push(item);
    }
    items
}

/// A stream reads the same whole, and cut into random pieces with a stall after each.
pub fn pieces(bytes: &[u8]) {
    let mut seed = 0;
    for &byte in bytes {
        seed += u64::from(byte);
        seed = step(&mut seed) as u64;
    }
    let cut = || Pieces {
        bytes,
        left: 0,
        random: seed,
    };
    agree(calls(bytes, seed), calls(cut(), seed));
    agree(nodes(bytes), nodes(cut()));
}

/// All four.
#[cfg(test)]
pub fn all(bytes: &[u8]) {
    typed(bytes);
    document(bytes);
    reencode(bytes);
    pieces(bytes);
}
