//! `Read` and `Write` beside the slice paths, and how often they are called.

use std::io::{self, Read, Write};

use crate::timing::ratio;
use crate::{Outcome, row, table, workloads};

/// Counts calls, each of which would be a system call on a bare file or socket.
struct Counted<T>(T, usize);

impl<T: Read> Read for Counted<T> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.1 += 1;
        self.0.read(buffer)
    }
}

impl<T: Write> Write for Counted<T> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.1 += 1;
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

pub fn run() -> Outcome {
    table(
        "Streaming",
        &[
            "workload",
            "`to_writer` / `to_vec`",
            "`from_reader` / `from_slice`",
            "`read_object` / `from_slice`",
            "in pieces / whole",
        ],
    );
    for workload in workloads::NAMES {
        let [write, stream_write, read, stream_read, whole, pieces] = workloads::jobs(workload, 1)
            .time([
                "write",
                "stream-write",
                "read",
                "stream-read",
                "whole-read",
                "pieces-read",
            ]);
        row(&[
            workload.into(),
            ratio(stream_write, write),
            ratio(stream_read, read),
            ratio(whole, read),
            ratio(pieces, whole),
        ]);
    }
    let mut sink = Counted(Vec::new(), 0);
    javaser::to_writer(&mut sink, &workloads::batch(1))?;
    let mut source = Counted(&sink.0[..], 0);
    javaser::from_reader::<Vec<workloads::Order>>(&mut source)?;
    println!(
        "\n`batch` takes {} calls of `write` and {} of `read` for its {} bytes.",
        sink.1,
        source.1,
        sink.0.len()
    );
    Ok(())
}
