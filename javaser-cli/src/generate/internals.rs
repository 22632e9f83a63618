//! Finds the objects that an adapter makes by itself, such as a Scala list's factory.

use std::collections::HashSet;

use javaser::Document;
use javaser::document::{Id, Kind, Node};

use super::survey::{Survey, held_by};
use crate::limits::Exceeded;

/// Those that only the inside of a library's object leads to. They need no types.
pub fn internals(document: &Document, survey: &mut Survey<'_>) -> Result<HashSet<Id>, Exceeded> {
    if (document.nodes()).all(|node| survey.library_type(node).is_none()) {
        return Ok(HashSet::new());
    }
    let all = reach(document, survey, false)?;
    Ok(&all - &reach(document, survey, true)?)
}

fn reach(
    document: &Document,
    survey: &mut Survey<'_>,
    by_meaning: bool,
) -> Result<HashSet<Id>, Exceeded> {
    let (mut pending, mut seen): (Vec<Node<'_>>, _) =
        (document.objects().collect(), HashSet::new());
    while let Some(node) = pending.pop() {
        if !node.id().is_some_and(|id| seen.insert(id)) {
            continue;
        }
        let before = pending.len();
        if node.kind() == Kind::Array || by_meaning && survey.library_type(node).is_some() {
            let held = held_by(node).map(|(_, held)| held);
            pending.extend(held.take_while(|held| held.kind() != Kind::Primitive));
        } else {
            for level in node.levels() {
                pending.extend(level.fields().map(|(_, value)| value));
                pending.extend(level.before().chain(level.after()));
            }
        }
        survey.charge(pending.len() - before)?;
    }
    Ok(seen)
}
