//! Standard output, and files that appear whole or not at all.

use std::fs;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use crate::failure::{Failure, Result};
use crate::progress;

/// Buffered standard output for text, which keeps colours only where they are wanted.
pub fn styled() -> impl Write {
    BufWriter::with_capacity(1 << 16, BelowProgress(anstream::stdout()))
}

/// Buffered standard output that passes every byte on.
pub fn plain() -> impl Write {
    BufWriter::with_capacity(1 << 16, BelowProgress(io::stdout()))
}

struct BelowProgress<W>(W);

impl<W: Write> Write for BelowProgress<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        progress::suspend(|| self.0.write_all(bytes)).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

/// The file that `-o` names, unless it stands for standard output.
pub fn file(option: Option<&Path>) -> Option<&Path> {
    option.filter(|path| path.as_os_str() != "-")
}

/// Writes to the file that `-o` names, or else to standard output.
pub fn deliver(option: Option<&Path>, bytes: &[u8]) -> Result<()> {
    match file(option) {
        Some(path) => replace(path, bytes).map_err(|error| match error.kind() {
            io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
            _ => Failure::Data(format!("cannot write {}: {error}", path.display())),
        }),
        None => {
            let mut out = plain();
            out.write_all(bytes)?;
            Ok(out.flush()?)
        }
    }
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    if existing
        .as_ref()
        .is_some_and(|metadata| !metadata.is_file())
    {
        // A device or a pipe must be written to, not renamed over.
        return fs::write(path, bytes);
    }
    // A symbolic link stays, and its target is replaced.
    let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let folder = path.parent().unwrap_or(&path);
    // Created by hand, since a temporary file's own permissions would ignore the umask.
    let mut draft = tempfile::Builder::new()
        .prefix(".javaser-")
        .make_in(folder, |draft| fs::File::create_new(draft))?;
    if let Some(metadata) = existing {
        draft.as_file().set_permissions(metadata.permissions())?;
    }
    draft.write_all(bytes)?;
    draft.as_file().sync_all()?;
    draft.persist(&path)?;
    Ok(())
}

/// Discards what nobody reads any more, for a command whose exit status is its answer.
pub fn despite_closed_pipe(sink: impl Write) -> impl Write {
    DespiteClosedPipe(sink)
}

struct DespiteClosedPipe<W>(W);

impl<W: Write> Write for DespiteClosedPipe<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        unless_closed(self.0.write_all(bytes)).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        unless_closed(self.0.flush())
    }
}

fn unless_closed(result: io::Result<()>) -> io::Result<()> {
    match result {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        other => other,
    }
}
