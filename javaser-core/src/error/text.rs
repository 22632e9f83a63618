use std::fmt::{self, Write};

/// The most characters of one text that a message quotes.
const LONGEST: usize = 120;

/// Text from a stream, made safe for a message: escaped and shortened.
#[derive(Clone, Copy)]
pub(crate) struct Shown<'a>(&'a [u8]);

pub(crate) fn shown(text: &(impl AsRef<[u8]> + ?Sized)) -> Shown<'_> {
    Shown(text.as_ref())
}

impl fmt::Display for Shown<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let start = &self.0[..self.0.len().min(6 * (LONGEST + 1))];
        let text = simd_cesu8::mutf8::decode_lossy(start);
        let mut chars = text.chars();
        for c in chars.by_ref().take(LONGEST) {
            match c {
                '\'' => f.write_char(c)?,
                _ => write!(f, "{}", c.escape_debug())?,
            }
        }
        match chars.next() {
            Some(_) => write!(f, "... ({} bytes)", self.0.len()),
            None => Ok(()),
        }
    }
}
