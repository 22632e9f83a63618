//! `equals`, and a hash that agrees with it.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};

use super::scalar::Scalar;
use crate::document::edit::assignable::{java_class, lineage};
use crate::document::{Elements, Id, Kind, Node, Shape};
use crate::jdk::supertypes;

/// Collections that are nested deeper within a key are equal only if their content is the same.
const DEEPEST: u32 = 32;

/// How the objects of an application are told apart. A stream does not say whether their class
/// overrides `equals`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Equality {
    /// Two are equal only if they are one node.
    ByIdentity,
    /// Two with the same content are equal too.
    ByContent,
}

/// What `equals` looks at.
enum Nature<'a> {
    Scalar(Scalar),
    Constant,
    Collection(Shape, Elements<'a>),
    Identity,
    Content,
}

impl Equality {
    pub(super) fn equal(self, a: Node<'_>, b: Node<'_>) -> bool {
        // Strings are most keys, and ASCII has one spelling.
        if let (Some(ours), Some(theirs)) = (a.raw_text(), b.raw_text())
            && ours != theirs
            && ours.is_ascii()
            && theirs.is_ascii()
        {
            return false;
        }
        Comparison::default().equal(self, a, b, 0)
    }

    /// A string hashes as the constant of that name does.
    pub(super) fn hash(self, node: Node<'_>) -> u64 {
        self.hash_to(node, 1)
    }

    /// Looks into `depth` levels of collections.
    fn hash_to(self, node: Node<'_>, depth: u32) -> u64 {
        let mut state = DefaultHasher::new();
        match self.nature(node) {
            Nature::Scalar(scalar) => scalar.hash(&mut state),
            Nature::Constant => node
                .as_utf()
                .map(|name| Scalar::Text(name.to_utf16()))
                .into_iter()
                .for_each(|name| name.hash(&mut state)),
            Nature::Collection(shape, elements) => {
                let inner = depth.checked_sub(1).into_iter().flat_map(|depth| {
                    elements
                        .clone()
                        .map(move |element| Self::ByContent.hash_to(element, depth))
                });
                (shape, elements.len(), inner.fold(0, u64::wrapping_add)).hash(&mut state);
            }
            Nature::Identity => node.id().hash(&mut state),
            Nature::Content => {
                node.class_name().hash(&mut state);
                for level in node.levels() {
                    node.graph.bytes(level.data.primitives).hash(&mut state);
                    level
                        .data
                        .items
                        .iter()
                        .for_each(|&id| node.graph.string(id).hash(&mut state));
                }
            }
        }
        state.finish()
    }

    fn nature(self, node: Node<'_>) -> Nature<'_> {
        if let Some(scalar) = Scalar::of(node) {
            return Nature::Scalar(scalar);
        }
        match node.kind() {
            Kind::Enum => return Nature::Constant,
            Kind::Array => return Nature::Identity,
            Kind::Object => {}
            _ => return Nature::Content,
        }
        let known = java_class(node)
            .into_iter()
            .chain(lineage(node))
            .find(|class| supertypes::is_known(class));
        let of_the_jdk = node
            .class_name()
            .is_some_and(|class| class.starts_with("java."));
        match (known, node.contents()) {
            (Some(class), _) if of_the_jdk && supertypes::is_equal_only_to_itself(class) => {
                Nature::Identity
            }
            (Some(class), Some((shape, elements)))
                if !supertypes::is_equal_only_to_itself(class) =>
            {
                Nature::Collection(shape, elements)
            }
            _ if of_the_jdk || self == Self::ByContent => Nature::Content,
            _ => Nature::Identity,
        }
    }
}

/// Whether an edit of the key, or of what it holds, can change its hash.
pub(super) fn is_mutable_key(key: Node<'_>) -> bool {
    key.kind() == Kind::Object
        && (key.as_primitive().is_some()
            || !matches!(Equality::ByIdentity.nature(key), Nature::Identity))
}

/// One call of `equals`.
#[derive(Default)]
struct Comparison {
    /// The pairs of collections that were met. One that is still being compared counts as equal.
    met: HashMap<(Option<Id>, Option<Id>), bool>,
}

impl Comparison {
    fn equal(&mut self, equality: Equality, a: Node<'_>, b: Node<'_>, depth: u32) -> bool {
        if std::ptr::eq(a.graph, b.graph) && a.id() == b.id() {
            return true;
        }
        match (equality.nature(a), equality.nature(b)) {
            (Nature::Scalar(a), Nature::Scalar(b)) => a == b,
            (Nature::Constant, Nature::Constant) => {
                (a.class_name(), a.raw_text()) == (b.class_name(), b.raw_text())
            }
            (Nature::Collection(shape, ours), Nature::Collection(other, theirs))
                if depth < DEEPEST =>
            {
                let pair = (a.id(), b.id());
                if let Some(&known) = self.met.get(&pair) {
                    return known;
                }
                self.met.insert(pair, true);
                let equal = (shape, ours.len()) == (other, theirs.len())
                    && self.contents(shape, ours, theirs, depth + 1);
                self.met.insert(pair, equal);
                equal
            }
            (Nature::Collection(..), Nature::Collection(..))
            | (Nature::Content, Nature::Content) => a == b,
            _ => false,
        }
    }

    fn contents(
        &mut self,
        shape: Shape,
        ours: Elements<'_>,
        theirs: Elements<'_>,
        depth: u32,
    ) -> bool {
        let inside = Equality::ByContent;
        let mut all_equal = |ours: &[Node<'_>], theirs: &[Node<'_>]| {
            ours.iter()
                .zip(theirs)
                .all(|(&a, &b)| self.equal(inside, a, b, depth))
        };
        let (ours, theirs): (Vec<_>, Vec<_>) = (ours.collect(), theirs.collect());
        let width = match shape {
            Shape::List => return all_equal(&ours, &theirs),
            Shape::Set => 1,
            Shape::Map => 2,
        };
        let mut by_hash: HashMap<_, Vec<_>> = HashMap::new();
        for entry in theirs.chunks(width) {
            by_hash
                .entry(inside.hash(entry[0]))
                .or_default()
                .push(entry);
        }
        ours.chunks(width).all(|entry| {
            let mut alike = by_hash.get(&inside.hash(entry[0])).into_iter().flatten();
            alike.any(|other| all_equal(entry, other))
        })
    }
}
