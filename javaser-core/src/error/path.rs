use std::collections::VecDeque;
use std::fmt;

/// How many steps are kept at each end of a long path.
const KEPT: usize = 12;

/// The way to a failure, collected from the inside out.
#[derive(Debug, Default)]
pub(super) struct Path {
    root: String,
    innermost: Vec<String>,
    outermost: VecDeque<String>,
    left_out: usize,
}

impl Path {
    pub(super) fn spelt(text: &str) -> Self {
        Self {
            root: text.into(),
            ..Self::default()
        }
    }

    pub(super) fn field(&mut self, name: impl fmt::Display) {
        self.push(format!(".{name}"));
    }

    pub(super) fn element(&mut self, index: usize) {
        self.push(format!("[{index}]"));
    }

    pub(super) fn root(&mut self, class: &str) {
        self.root.clear();
        self.root.extend(class.rsplit('.').next());
    }

    pub(super) fn is_empty(&self) -> bool {
        self.root.is_empty() && self.innermost.is_empty()
    }

    pub(super) fn sole_field(&self) -> Option<&str> {
        match &self.innermost[..] {
            [step] => step.strip_prefix('.'),
            _ => None,
        }
    }

    fn push(&mut self, step: String) {
        self.root.clear();
        if self.innermost.len() < KEPT {
            self.innermost.push(step);
            return;
        }
        self.outermost.push_front(step);
        if self.outermost.len() > KEPT {
            self.outermost.pop_back();
            self.left_out += 1;
        }
    }
}

impl fmt::Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.root)?;
        self.outermost.iter().try_for_each(|s| f.write_str(s))?;
        if self.left_out > 0 {
            write!(f, ".({} more)", self.left_out)?;
        }
        self.innermost.iter().rev().try_for_each(|s| f.write_str(s))
    }
}
