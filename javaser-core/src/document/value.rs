//! Any one object, inside typed data or alone.

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use javaser_derive::JavaSerializable;

use super::copy::Copier;
use super::encode::Provenance;
use super::model::{Entry, Graph, Id, Origin, unlimited};
use super::view::Slot;
use super::{Document, Node, Primitive, encode};
use crate::catalogue::reading::Sort;
use crate::class::{JavaType, Type};
use crate::error::Result;
use crate::jdk::equivalent;
use crate::links::Link;
use crate::wire::stack;
use crate::with;
use crate::write::twin::Matches;
use crate::{FromJava, ObjectOutput, ReadOptions, ToJava};

/// Any Java object, kept whole with all that it refers to.
///
/// It stands for `Object` in typed data: a field, the values of a `HashMap<String, Value>`, or the
/// last variant of a `one_of`. Values that shared an object in the stream that they were read from
/// share it again when they are written, unless one was edited. So do a value and an `Rc` or `Arc`,
/// whose contents are then what is written. A clone is cheap.
///
/// ```
/// # use std::collections::HashMap;
/// # use javaser_core::Value;
/// let mut session = HashMap::new();
/// session.insert("visits".to_owned(), Value::from(3));
/// session.insert("tags".to_owned(), Value::of(&vec!["a", "b"])?);
///
/// let read: HashMap<String, Value> = javaser_core::from_slice(&javaser_core::to_vec(&session)?)?;
/// assert_eq!(read["visits"].as_i64(), Some(3));
/// assert_eq!(read["tags"].to::<Vec<String>>()?, ["a", "b"]);
/// # Ok::<(), javaser_core::Error>(())
/// ```
///
/// The default is null. It compares and prints as its [`Node`] does.
#[derive(Clone, Default)]
pub struct Value(Option<Arc<Tree>>);

#[derive(Clone)]
struct Tree {
    graph: Graph,
    root: Id,
    origin: Option<Origin>,
    /// What it was when it was read, if it has been edited since and may have links.
    unedited: Option<Arc<Tree>>,
}

impl Value {
    /// The null reference.
    pub const NULL: Self = Self(None);

    /// The Java form of a Rust value. Fails if that cannot be written.
    pub fn of<T: ToJava + ?Sized>(value: &T) -> Result<Self> {
        Self::of_stream(&crate::to_vec(value)?)
    }

    /// The JDK's collection of these elements, or of these keys and values in turn.
    pub(super) fn of_group(sort: Sort, items: Vec<Self>) -> Result<Self> {
        #[derive(JavaSerializable)]
        #[java(crate = "crate", transparent)]
        struct Set(#[java(with = with::LinkedHashSet)] Vec<Value>);

        #[derive(JavaSerializable)]
        #[java(crate = "crate", transparent)]
        struct Map(#[java(with = with::LinkedHashMap)] Vec<(Value, Value)>);

        match sort {
            Sort::Set => Self::of(&Set(items)),
            Sort::Map => Self::of(&Map(items
                .as_chunks()
                .0
                .iter()
                .cloned()
                .map(Into::into)
                .collect())),
            _ => Self::of(&items),
        }
    }

    pub(super) fn of_stream(bytes: &[u8]) -> Result<Self> {
        let mut document = Document::from_slice_with(bytes, &unlimited())?;
        let root = document.items.pop().unwrap_or(Id::NULL);
        Ok(Self::new(document.graph, root))
    }

    /// Converts it to a Rust type, as [`Node::to`] does.
    pub fn to<T: FromJava>(&self) -> Result<T> {
        self.node().to()
    }

    /// The object, to look into.
    pub fn node(&self) -> Node<'_> {
        Node::new(self.graph(), self.root())
    }

    /// Its graph, to change, which is then no longer that of a clone or a stream.
    pub(super) fn graph_mut(&mut self) -> &mut Graph {
        let null = || {
            Arc::new(Tree {
                graph: Graph::new(),
                root: Id::NULL,
                origin: None,
                unedited: None,
            })
        };
        let tree = self.0.get_or_insert_with(null);
        let linked = tree
            .origin
            .as_ref()
            .is_some_and(|origin| !origin.links.is_empty());
        let unedited = linked.then(|| tree.clone());
        let tree = Arc::make_mut(tree);
        (tree.origin, tree.unedited) = (None, unedited.or(tree.unedited.take()));
        &mut tree.graph
    }

    /// Whether it is the null reference.
    pub fn is_null(&self) -> bool {
        self.node().is_null()
    }

    /// See [`Node::class_name`].
    pub fn class_name(&self) -> Option<&str> {
        self.node().class_name()
    }

    /// See [`Node::field`].
    pub fn field(&self, name: &str) -> Result<Node<'_>> {
        self.node().field(name)
    }

    /// See [`Node::as_str`].
    pub fn as_str(&self) -> Option<Cow<'_, str>> {
        self.node().as_str()
    }

    /// See [`Node::as_bool`].
    pub fn as_bool(&self) -> Option<bool> {
        self.node().as_bool()
    }

    /// See [`Node::as_i64`].
    pub fn as_i64(&self) -> Option<i64> {
        self.node().as_i64()
    }

    /// See [`Node::as_f64`].
    pub fn as_f64(&self) -> Option<f64> {
        self.node().as_f64()
    }

    pub(super) fn new(graph: Graph, root: Id) -> Self {
        Self::with_origin(graph, root, None)
    }

    pub(super) fn with_origin(graph: Graph, root: Id, origin: Option<Origin>) -> Self {
        Self((root != Id::NULL).then(|| {
            Arc::new(Tree {
                graph,
                root,
                origin,
                unedited: None,
            })
        }))
    }

    pub(super) fn graph(&self) -> &Graph {
        static EMPTY: Graph = Graph::new();
        self.0.as_ref().map_or(&EMPTY, |tree| &tree.graph)
    }

    pub(super) fn root(&self) -> Id {
        self.0.as_ref().map_or(Id::NULL, |tree| tree.root)
    }
}

impl Node<'_> {
    /// Converts it to a Rust type, by the rules and with the errors of typed reading.
    ///
    /// A primitive counts as its box. An error's offset is into the node's own encoding.
    pub fn to<T: FromJava>(self) -> Result<T> {
        self.to_with(&self.graph.allowance.options())
    }

    /// As [`to`](Self::to), with other limits or a filter.
    pub fn to_with<T: FromJava>(self, options: &ReadOptions) -> Result<T> {
        match self.slot {
            Slot::Primitive(value) => Value::from(value).node().to_with(options),
            Slot::Made(..) => self.to_value()?.node().to_with(options),
            Slot::Node(id) if self.graph.entry(id).is_value() => crate::from_slice_with(
                &encode::value(self.graph, id)?,
                &options.clone().header(true),
            ),
            Slot::Node(_) => Err(self.is_not("a value")),
        }
    }

    /// A copy of it and of all that it reaches. A primitive is boxed.
    ///
    /// Fails if it is not a Java value, as a block is not, or if it is incomplete.
    pub fn to_value(self) -> Result<Value> {
        match self.slot {
            Slot::Primitive(value) => Ok(value.into()),
            Slot::Made(..) => self.made_value(&mut self.graph.budget()),
            Slot::Node(id) => {
                let mut graph = Graph::new();
                graph.allowance = self.graph.allowance.clone();
                let root = Copier::copy(self.graph, id, &mut graph, false)?;
                Ok(Value::new(graph, root))
            }
        }
    }

    /// Each element gets its own copy of all that it reaches, so those count against `budget`.
    fn made_value(self, budget: &mut u64) -> Result<Value> {
        let value = match (self.made(), self.group()?) {
            (None, _) => self.to_value()?,
            (Some(_), Some((sort, items))) => {
                let values = stack::with_room(|| {
                    items
                        .map(|item| item.made_value(budget))
                        .collect::<Result<_>>()
                });
                Value::of_group(sort, values?)?
            }
            (Some(made), None) => Value::of_stream(&equivalent::stream(made)?)?,
        };
        *budget =
            (budget.checked_sub(value.graph().weight())).ok_or_else(|| self.graph.over_budget())?;
        Ok(value)
    }
}

impl JavaType for Value {
    const TYPE: Type = Type::OBJECT;
}

impl ToJava for Value {
    fn write_java(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
        let origin = self.0.as_ref().and_then(|tree| tree.origin.as_ref());
        match self.node().as_primitive().filter(|_| origin.is_none()) {
            // These take part in the sharing of small boxes.
            Some(Primitive::Boolean(value)) => value.write_java(out),
            Some(Primitive::Byte(value)) => value.write_java(out),
            Some(Primitive::Char(value)) => value.write_java(out),
            Some(Primitive::Short(value)) => value.write_java(out),
            Some(Primitive::Int(value)) => value.write_java(out),
            Some(Primitive::Long(value)) => value.write_java(out),
            _ if self.is_null() => out.none(),
            _ => encode::write_value(self.graph(), self.root(), self, out),
        }
    }
}

impl Provenance for Value {
    fn key(&self, id: Id) -> Option<(u64, u32)> {
        let origin = self.0.as_ref()?.origin.as_ref()?;
        Some((origin.epoch, origin.handle(id)?))
    }

    fn link(&self, id: Id) -> Option<Link> {
        let tree = self.0.as_ref()?;
        let read = tree.unedited.as_ref().unwrap_or(tree);
        let origin = read.origin.as_ref()?;
        let link = origin.links.get(origin.handle(id)?)?;
        let [then, now] = [read, tree].map(|tree| Node::new(&tree.graph, id));
        // Java shares strings, constants and boxes by chance, and no edit can reach them there.
        let has_identity = now.as_primitive().is_none()
            && matches!(
                tree.graph.entry(id),
                Entry::Object { .. } | Entry::Array { .. } | Entry::Primitives { .. }
            );
        (has_identity && (tree.unedited.is_none() || then == now)).then_some(link)
    }

    fn matches(&self, id: Id) -> Matches {
        let this = self.clone();
        Box::new(move |twin| {
            Self::of(twin).is_ok_and(|twin| twin.node() == Node::new(this.graph(), id))
        })
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        self.node() == other.node()
    }
}

/// As for Java's `equals`, NaN equals itself.
impl Eq for Value {}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.node(), f)
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

macro_rules! from_infallible {
    ($($ty:ty),*) => {$(
        impl From<$ty> for Value {
            fn from(value: $ty) -> Self {
                Self::of(&value).expect("a box, or a string of less than 4 GiB, has a Java form")
            }
        }
    )*};
}
from_infallible!(bool, i8, u8, i16, u16, i32, i64, f32, f64, &str, String);

impl From<Primitive> for Value {
    fn from(value: Primitive) -> Self {
        match value {
            Primitive::Boolean(value) => value.into(),
            Primitive::Byte(value) => value.into(),
            Primitive::Char(value) => value.into(),
            Primitive::Short(value) => value.into(),
            Primitive::Int(value) => value.into(),
            Primitive::Long(value) => value.into(),
            Primitive::Float(value) => value.into(),
            Primitive::Double(value) => value.into(),
        }
    }
}

impl From<&Self> for Value {
    fn from(value: &Self) -> Self {
        value.clone()
    }
}

impl<T: Into<Self>> From<Option<T>> for Value {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::NULL, Into::into)
    }
}
