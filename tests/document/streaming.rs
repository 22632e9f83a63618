//! Reading item by item.

use std::io::{self, Read};

use javaser::document::{DocumentReader, Kind};
use javaser::{ErrorKind, ObjectOutputStream, ReadOptions, Result};

use crate::{document, line, readable_fixtures};

/// Gives one byte at a time, and times out before every seventh.
struct Slow<'a>(&'a [u8], usize);

impl Read for Slow<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.1 += 1;
        if self.1.is_multiple_of(8) {
            return Err(io::ErrorKind::TimedOut.into());
        }
        self.0.read(&mut buffer[..1])
    }
}

#[test]
fn items_are_the_same_however_the_bytes_arrive() -> Result<()> {
    for (name, bytes) in readable_fixtures().filter(|(_, bytes)| bytes.len() < 3000) {
        let whole = document(&name);
        let mut expected = whole
            .items()
            .iter()
            .map(|&id| whole.node(id))
            .filter(|node| !matches!(node.kind(), Kind::Header | Kind::Reset));
        let mut reader = DocumentReader::new(Slow(&bytes, 0))?;
        loop {
            match reader.next_item() {
                Err(error) => assert_eq!(error.kind(), ErrorKind::Io, "{name}: {error}"),
                Ok(None) => break,
                Ok(item) => assert_eq!(item, expected.next(), "{name}"),
            }
        }
        assert_eq!(
            (expected.next(), reader.position()),
            (None, bytes.len() as u64),
            "{name}"
        );
    }
    Ok(())
}

#[test]
fn nothing_is_kept_across_a_reset() -> Result<()> {
    let mut out = ObjectOutputStream::new(Vec::new())?;
    for index in 0..1000 {
        out.write_object(&line("tea", index))?;
        if index % 10 == 9 {
            out.reset()?;
        }
    }
    (0..100).try_for_each(|_| out.write_int(0).and_then(|()| out.flush()))?;
    let bytes = out.finish()?;

    let mut reader = DocumentReader::with_options(&bytes[..], &ReadOptions::new().max_bytes(300))?;
    let mut count = 0;
    while let Some(item) = reader.next_item()? {
        // Ids are dense, so they tell the size of the graph.
        assert!(item.id().unwrap().index() < 30);
        assert_eq!(
            item.field("quantity").ok().and_then(|node| node.as_i64()),
            (count < 1000).then_some(count)
        );
        count += 1;
    }
    assert_eq!(count, 1100);
    Ok(())
}
