use std::ops::RangeInclusive;
use std::str::FromStr;

/// What is left of a text. A method that gives `None` may have consumed some of it.
pub(in crate::jdk) struct Scanner<'t>(pub(in crate::jdk) &'t str);

impl<'t> Scanner<'t> {
    /// What `scan` makes of the whole text.
    pub(in crate::jdk) fn whole<T>(
        text: &'t str,
        scan: impl FnOnce(&mut Self) -> Option<T>,
    ) -> Option<T> {
        let mut scanner = Self(text);
        scan(&mut scanner).filter(|_| scanner.0.is_empty())
    }

    /// What `scan` gives; if that is nothing, nothing is consumed.
    pub(in crate::jdk) fn attempt<T>(
        &mut self,
        scan: impl FnOnce(&mut Self) -> Option<T>,
    ) -> Option<T> {
        let start = self.0;
        scan(self).or_else(|| {
            self.0 = start;
            None
        })
    }

    /// These ASCII characters, in either case.
    pub(in crate::jdk) fn literal(&mut self, wanted: &str) -> Option<&mut Self> {
        let (start, rest) = self.0.split_at_checked(wanted.len())?;
        start.eq_ignore_ascii_case(wanted).then(|| {
            self.0 = rest;
            self
        })
    }

    pub(in crate::jdk) fn take_while(&mut self, test: impl Fn(char) -> bool) -> &'t str {
        let taken;
        (taken, self.0) = self
            .0
            .split_at(self.0.find(|c| !test(c)).unwrap_or(self.0.len()));
        taken
    }

    pub(in crate::jdk) fn rest(&mut self) -> &'t str {
        std::mem::take(&mut self.0)
    }

    /// The rest, as a list such as `[a, b]`.
    pub(in crate::jdk) fn list<T: FromStr, C: FromIterator<T>>(
        &mut self,
        open: &str,
        close: &str,
    ) -> Option<C> {
        let inside = self.literal(open)?.rest().strip_suffix(close)?;
        let items = inside.split(", ").filter(|_| !inside.is_empty());
        items.map(|item| item.parse().ok()).collect()
    }

    /// A number with so many digits.
    pub(in crate::jdk) fn digits<T: FromStr>(&mut self, count: RangeInclusive<usize>) -> Option<T> {
        let digits = self.take_while(|c| c.is_ascii_digit());
        digits
            .parse()
            .ok()
            .filter(|_| count.contains(&digits.len()))
    }

    /// -1 after a minus, and 1 after a plus or nothing.
    pub(in crate::jdk) fn sign(&mut self) -> i8 {
        match self.literal("-") {
            Some(_) => -1,
            None => {
                self.literal("+");
                1
            }
        }
    }

    /// The nanoseconds of up to nine digits after a point.
    pub(in crate::jdk) fn nanos(&mut self) -> Option<u32> {
        let digits = self.take_while(|c| c.is_ascii_digit());
        format!("{digits:0<9}")
            .parse()
            .ok()
            .filter(|_| digits.len() <= 9)
    }
}

/// Implements `FromStr` by a function of a [`Scanner`]. The literal says what was expected.
macro_rules! parsed {
    ($($(#[$doc:meta])* $type:ty, $expected:literal, $scan:expr;)*) => {$(
        $(#[$doc])*
        impl std::str::FromStr for $type {
            type Err = $crate::Error;

            fn from_str(text: &str) -> $crate::Result<Self> {
                $crate::jdk::parse::Scanner::whole(text, $scan)
                    .ok_or_else(|| $crate::jdk::bridge::malformed($expected, text))
            }
        }
    )*};
}
pub(in crate::jdk) use parsed;
