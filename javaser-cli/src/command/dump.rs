//! `javaser dump`

use std::collections::{HashMap, HashSet};
use std::io::{self, Write};
use std::iter::Peekable;
use std::path::Path;

use javaser::Document;
use javaser::document::{Id, Kind};

use crate::args::Reading;
use crate::failure::Result;
use crate::outline::{self, Line, Lines, Outline};
use crate::terminal::{LINK, REMARK};
use crate::{output, stream};

/// Deeper lines start with their depth instead, so that the output stays linear in the input.
const MAX_GUIDES: usize = 32;

pub fn run(file: &Path, raw: bool, expand: bool, reading: &Reading) -> Result<()> {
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
            let outline = Outline { raw };
            // A dry run finds what is shown twice. If it passes the limit, so does the real one.
            let mut dry = Tree::new(outline, HashSet::new());
            let mut nowhere = parsed.budget.clone().limit_output(io::sink());
            dry.print_all(document, &mut nowhere).ok();
            let shared = dry.into_shared();
            Tree::new(outline, shared).print_all(document, &mut parsed.budget.limit_output(out))?;
            parsed.fault.map_or(Ok(()), |fault| Err(fault.into()))
        },
    )
}

struct Tree {
    outline: Outline,
    /// The nodes that are known to be reached more than once.
    shared: HashSet<Id>,
    printed: HashSet<Id>,
    /// What stands for a shared node after its first time: its number and its text.
    links: HashMap<Id, String>,
    /// The nodes on the way from the root to the current line.
    ancestors: HashSet<Id>,
}

struct Branch<'a> {
    id: Option<Id>,
    rest: Peekable<Lines<'a>>,
}

impl Tree {
    fn new(outline: Outline, shared: HashSet<Id>) -> Self {
        Self {
            outline,
            shared,
            printed: HashSet::new(),
            links: HashMap::new(),
            ancestors: HashSet::new(),
        }
    }

    fn into_shared(self) -> HashSet<Id> {
        self.links.into_keys().collect()
    }

    fn print_all(&mut self, document: &Document, out: &mut impl Write) -> io::Result<()> {
        let items = document.items().iter().skip(1);
        items
            .map(|&item| Line::Node(String::new(), document.node(item)))
            .chain(document.classes().filter_map(outline::annotation))
            .try_for_each(|line| self.print(line, out))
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
        let subject = self.outline.subject(node);
        let (node, wrappers) = (subject.node, &subject.wrappers);
        if let Some(text) = self.outline.value(&subject) {
            return writeln!(out, "{label}{text}{wrappers}").map(|()| None);
        }
        let id = node.id().filter(|_| node.kind() != Kind::Block);
        if let Some(id) = id.filter(|&id| !self.printed.insert(id)) {
            let relation = if self.ancestors.contains(&id) {
                "cycle to"
            } else {
                "same as"
            };
            // Only the dry run meets a node again that has no number.
            let link = self.links.entry(id).or_default();
            return writeln!(out, "{label}{LINK}{relation}{LINK:#} {link}{wrappers}")
                .map(|()| None);
        }
        let (mut text, lines) = self.outline.of(&subject);
        if let Some(id) = id.filter(|id| self.shared.contains(id)) {
            text = format!("{LINK}#{}{LINK:#} {text}", self.links.len() + 1);
            self.links.insert(id, text.clone());
        }
        writeln!(out, "{label}{text}{wrappers}")?;
        Ok(lines.map(|lines| {
            self.ancestors.extend(id);
            Branch {
                id,
                rest: lines.peekable(),
            }
        }))
    }
}
