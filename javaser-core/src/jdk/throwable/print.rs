//! Printing and comparing exceptions, without recursion.

use std::collections::HashMap;
use std::fmt;

use super::message::Wording;
use super::{StackTraceElement, Throwable};

/// An exception at its place in a stack trace.
struct Entry<'a> {
    throwable: &'a Throwable,
    caption: &'static str,
    indent: usize,
    enclosing: &'a [StackTraceElement],
    /// If the same object came before, how many others came before that.
    repeats: Option<usize>,
}

impl Throwable {
    /// Every exception that this one reaches and that has its body, by identity.
    pub(super) fn reachable(&self) -> HashMap<usize, &Self> {
        let mut found = HashMap::new();
        let mut pending = vec![self];
        while let Some(next) = pending.pop() {
            if let Some(body) = &next.body
                && found.insert(next.identity(), next).is_none()
            {
                pending.extend(body.enclosed());
            }
        }
        found
    }

    /// In the order in which Java prints them.
    fn entries(&self) -> impl Iterator<Item = Entry<'_>> {
        let whole = self.reachable();
        let mut seen = HashMap::new();
        let mut pending = vec![(self, "", 0, [].as_slice())];
        std::iter::from_fn(move || {
            let (next, caption, indent, enclosing) = pending.pop()?;
            let throwable = whole.get(&next.identity()).copied().unwrap_or(next);
            let repeats = seen.get(&throwable.identity()).copied();
            if repeats.is_none() {
                seen.insert(throwable.identity(), seen.len());
                let trace = throwable.stack_trace();
                pending.extend(
                    throwable
                        .cause()
                        .map(|cause| (cause, "Caused by: ", indent, trace)),
                );
                let suppressed = throwable.suppressed().iter().rev();
                pending.extend(suppressed.map(|other| (other, "Suppressed: ", indent + 1, trace)));
            }
            Some(Entry {
                throwable,
                caption,
                indent,
                enclosing,
                repeats,
            })
        })
    }

    fn print_stack_trace(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for Entry {
            throwable,
            caption,
            indent,
            enclosing,
            repeats,
        } in self.entries()
        {
            let tabs = "\t".repeat(indent);
            if repeats.is_some() {
                writeln!(f, "{tabs}{caption}[CIRCULAR REFERENCE: {throwable}]")?;
                continue;
            }
            writeln!(f, "{tabs}{caption}{throwable}")?;
            let trace = throwable.stack_trace();
            let common = trace
                .iter()
                .rev()
                .zip(enclosing.iter().rev())
                .take_while(|(a, b)| a == b)
                .count();
            for frame in &trace[..trace.len() - common] {
                writeln!(f, "{tabs}\tat {frame}")?;
            }
            if common > 0 {
                writeln!(f, "{tabs}\t... {common} more")?;
            }
        }
        Ok(())
    }
}

impl fmt::Display for Throwable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if f.alternate() {
            self.print_stack_trace(f)
        } else {
            f.write_str(&Wording::of(self).summary())
        }
    }
}

impl fmt::Debug for Throwable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.print_stack_trace(f)
    }
}

/// Exceptions are equal if their classes, messages, traces, causes and suppressed exceptions are.
impl PartialEq for Throwable {
    fn eq(&self, other: &Self) -> bool {
        fn key(entry: Entry<'_>) -> impl PartialEq {
            let Entry {
                throwable,
                caption,
                indent,
                repeats,
                ..
            } = entry;
            let contents = (
                throwable.class_name(),
                throwable.message(),
                throwable.stack_trace(),
            );
            (caption, indent, repeats.ok_or(contents))
        }
        self.entries().map(key).eq(other.entries().map(key))
    }
}

impl Eq for Throwable {}
