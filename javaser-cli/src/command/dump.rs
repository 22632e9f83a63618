//! `javaser dump`

use std::collections::{HashMap, HashSet};
use std::io::{self, Write};
use std::iter::Peekable;
use std::path::Path;

use javaser::Document;
use javaser::document::{Id, Kind, Part};

use crate::args::Reading;
use crate::failure::Result;
use crate::outline::{self, Line, Lines};
use crate::terminal::{LINK, REMARK};
use crate::{output, stream};

/// Deeper lines start with their depth instead, so that the output stays linear in the input.
const MAX_GUIDES: usize = 32;

pub fn run(file: &Path, expand: bool, reading: &Reading) -> Result<()> {
    stream::show_each(
        file,
        reading,
        output::styled(),
        true,
        |parser, source, out| {
            let mut parsed = parser.parse(source);
            if expand {
                parser.expand(&mut parsed, false)?;
            }
            let document = &parsed.document;
            let mut tree = Tree::new(document)?;
            let mut out = parsed.budget.limit_output(out);
            for &item in document.items().iter().skip(1) {
                tree.print(Line::Node(String::new(), document.node(item)), &mut out)?;
            }
            for annotation in document.classes().filter_map(outline::annotation) {
                tree.print(annotation, &mut out)?;
            }
            parsed.fault.map_or(Ok(()), |fault| Err(fault.into()))
        },
    )
}

struct Tree {
    /// The nodes that the stream refers back to.
    shared: HashSet<Id>,
    /// The nodes printed so far, with the number of those that are shared.
    printed: HashMap<Id, Option<usize>>,
    numbered: usize,
    /// The nodes on the way from the root to the current line.
    ancestors: HashSet<Id>,
}

struct Branch<'a> {
    id: Option<Id>,
    rest: Peekable<Lines<'a>>,
}

impl Tree {
    fn new(document: &Document) -> Result<Self> {
        let mut shared = HashSet::new();
        document.trace(|span| {
            shared.extend(span.node().id().filter(|_| span.part() == Part::Reference))
        })?;
        Ok(Self {
            shared,
            printed: HashMap::new(),
            numbered: 0,
            ancestors: HashSet::new(),
        })
    }

    fn print(&mut self, root: Line<'_>, out: &mut impl Write) -> io::Result<()> {
        let mut branches = Vec::from_iter(self.line(root, out)?);
        while let Some(branch) = branches.last_mut() {
            let Some(line) = branch.rest.next() else {
                branch.id.map(|id| self.ancestors.remove(&id));
                branches.pop();
                continue;
            };
            let depth = branches.len();
            let mut guides = if depth > MAX_GUIDES {
                format!("(depth {depth}) ")
            } else {
                String::new()
            };
            let shown = if depth > MAX_GUIDES { 1 } else { depth };
            for (index, branch) in branches[depth - shown..].iter_mut().enumerate() {
                guides += match (index + 1 == shown, branch.rest.peek().is_some()) {
                    (true, true) => "├─ ",
                    (true, false) => "└─ ",
                    (false, true) => "│  ",
                    (false, false) => "   ",
                };
            }
            write!(out, "{REMARK}{guides}{REMARK:#}")?;
            branches.extend(self.line(line, out)?);
        }
        Ok(())
    }

    /// Prints the rest of a line, and returns what hangs below it.
    fn line<'a>(&mut self, line: Line<'a>, out: &mut impl Write) -> io::Result<Option<Branch<'a>>> {
        let (label, node) = match line {
            Line::Node(label, node) => (label, node),
            Line::Group(text, lines) => {
                writeln!(out, "{text}")?;
                return Ok(Some(Branch {
                    id: None,
                    rest: lines.peekable(),
                }));
            }
        };
        let (text, lines) = outline::of(node);
        let id = node
            .id()
            .filter(|_| lines.is_some() || node.kind() == Kind::Array);
        let Some(id) = id else {
            writeln!(out, "{label}{text}")?;
            return Ok(lines.map(|lines| Branch {
                id: None,
                rest: lines.peekable(),
            }));
        };

        if let Some(number) = self.printed.get(&id) {
            let relation = if self.ancestors.contains(&id) {
                "cycle to"
            } else {
                "same as"
            };
            let target = number.map_or("the earlier".into(), |number| format!("#{number}"));
            writeln!(out, "{label}{LINK}{relation} {target}{LINK:#} {text}")?;
            return Ok(None);
        }
        let number = self.shared.contains(&id).then(|| {
            self.numbered += 1;
            self.numbered
        });
        self.printed.insert(id, number);
        match number {
            Some(number) => writeln!(out, "{label}{LINK}#{number}{LINK:#} {text}")?,
            None => writeln!(out, "{label}{text}")?,
        }
        Ok(lines.map(|lines| {
            self.ancestors.insert(id);
            Branch {
                id: Some(id),
                rest: lines.peekable(),
            }
        }))
    }
}
