//! `java.lang.Throwable`, of any class.

mod classes;
mod frame;
mod level;
mod message;
mod print;
mod read;
mod read_level;
mod write;

pub use frame::StackTraceElement;

use std::sync::{Arc, OnceLock};

use javaser_derive::JavaSerializable;

use crate::error::shown;
use crate::{Error, Result};
use classes::Subclass;
use level::{Item, Level};

/// `java.lang.Throwable`: an exception of any class, with its message, cause, suppressed
/// exceptions and stack trace.
///
/// It is a [`std::error::Error`]. `{}` prints Java's `toString()`, and `{:#}` and `{:?}` print
/// `printStackTrace()`. Clones are cheap, and stand for the same Java object.
///
/// ```
/// # use javaser_core as javaser;
/// use javaser::jdk::Throwable;
///
/// let cause = Throwable::new("java.io.IOException")?.with_message("disk full");
/// let thrown = Throwable::new("java.lang.IllegalStateException")?.with_cause(cause);
///
/// let read: Throwable = javaser::from_slice(&javaser::to_vec(&thrown)?)?;
/// assert!(read.is_instance_of("java.lang.RuntimeException"));
/// assert_eq!(
///     format!("{read:#}"),
///     "java.lang.IllegalStateException\nCaused by: java.io.IOException: disk full\n"
/// );
/// # Ok::<(), javaser::Error>(())
/// ```
///
/// The fields and custom data that a subclass adds are kept, and are written back. To look at them,
/// use [`Value::of`](crate::Value::of), or derive a type that `#[java(extends)]` this one,
/// [`Exception`] or [`RuntimeException`].
#[derive(Clone)]
pub struct Throwable {
    summary: Arc<Summary>,
    /// `None` where a cause or suppressed exception leads back to one that encloses it.
    body: Option<Arc<Body>>,
}

/// What `toString()` needs. Its address stands for the Java object.
struct Summary {
    /// From the object's class up to, and without, `Throwable`.
    classes: Arc<[Subclass]>,
    /// In a stream it follows the cause, which may already refer to this summary.
    message: OnceLock<Option<String>>,
}

#[derive(Clone)]
struct Body {
    /// What `getCause()` returns.
    cause: Option<Throwable>,
    /// `Throwable`'s own field `cause`. It is the object itself while `initCause` may be called.
    own_cause: Item<Throwable>,
    /// `None` if the trace is not writable.
    stack_trace: Option<Vec<StackTraceElement>>,
    /// `None` if suppression is disabled.
    suppressed: Option<Vec<Throwable>>,
    /// The data of the subclasses, from the top down, as far as they were read and have any.
    levels: Vec<Option<Level<Throwable>>>,
    /// The epoch and handle that it was read from, if it was read whole and is unchanged.
    origin: Option<(u64, u32)>,
}

impl Throwable {
    /// An exception of a common JDK class, with no message, cause or stack trace.
    ///
    /// # Errors
    ///
    /// If this crate does not know the class's `serialVersionUID`. The message lists those that
    /// it knows; make others with [`subclass`](Self::subclass).
    pub fn new(class: &str) -> Result<Self> {
        let classes = classes::known(class).ok_or_else(|| {
            Error::invalid_object(format_args!(
                "the serialVersionUID of {} is not known; call subclass on one of {}",
                shown(class),
                classes::known_names().join(", ")
            ))
        })?;
        Ok(Self::default().rebuilt(|chain, _, _| *chain = classes.into()))
    }

    /// The same, as an instance of a direct subclass of its present class.
    #[must_use]
    pub fn subclass(self, class: &str, serial_version_uid: i64) -> Self {
        let class = Subclass::new(class, serial_version_uid);
        self.rebuilt(|chain, _, _| {
            *chain = [class].into_iter().chain(chain.iter().cloned()).collect()
        })
    }

    /// The same with this message.
    #[must_use]
    pub fn with_message(self, message: impl Into<String>) -> Self {
        self.rebuilt(|_, old, _| *old = Some(message.into()))
    }

    /// The same with this cause.
    ///
    /// A few of the JDK's classes take only causes of one class. With another, writing fails.
    #[must_use]
    pub fn with_cause(self, cause: Throwable) -> Self {
        self.rebuilt(|classes, _, body| {
            for (class, level) in classes.iter().rev().zip(&mut body.levels) {
                if let (Some(field), Some(level)) = (class.cause_field(), level)
                    && let Some(index) = level.index_of(field.name)
                {
                    level.items[index] = Item::Thrown(cause.clone());
                }
            }
            (body.own_cause, body.cause) = (Item::Thrown(cause.clone()), Some(cause));
        })
    }

    /// The same with one more suppressed exception.
    #[must_use]
    pub fn with_suppressed(self, suppressed: Throwable) -> Self {
        self.rebuilt(|_, _, body| body.suppressed.get_or_insert_default().push(suppressed))
    }

    /// The same with this stack trace, innermost call first.
    #[must_use]
    pub fn with_stack_trace(self, frames: impl IntoIterator<Item = StackTraceElement>) -> Self {
        self.rebuilt(|_, _, body| body.stack_trace = Some(frames.into_iter().collect()))
    }

    /// The binary name of its class.
    pub fn class_name(&self) -> &str {
        self.summary
            .classes
            .first()
            .map_or(classes::THROWABLE, |class| &class.name)
    }

    /// Whether its class is the one named, or extends it.
    pub fn is_instance_of(&self, class: &str) -> bool {
        class == classes::THROWABLE || self.summary.classes.iter().any(|own| own.name == class)
    }

    /// The message that it was made with. Some Java classes add to that in `getMessage()`;
    /// printing does the same for those of the JDK.
    pub fn message(&self) -> Option<&str> {
        self.summary.message.get()?.as_deref()
    }

    /// The cause.
    ///
    /// A chain of causes always ends: one that leads back to an enclosing exception has that
    /// exception's class and message, and nothing else.
    pub fn cause(&self) -> Option<&Throwable> {
        self.body.as_ref()?.cause.as_ref()
    }

    /// The exceptions that were suppressed in order to deliver this one.
    pub fn suppressed(&self) -> &[Throwable] {
        self.body
            .as_ref()
            .and_then(|body| body.suppressed.as_deref())
            .unwrap_or_default()
    }

    /// The stack trace, innermost call first.
    pub fn stack_trace(&self) -> &[StackTraceElement] {
        self.body
            .as_ref()
            .and_then(|body| body.stack_trace.as_deref())
            .unwrap_or_default()
    }

    /// A changed exception is another Java object.
    fn rebuilt(
        self,
        change: impl FnOnce(&mut Arc<[Subclass]>, &mut Option<String>, &mut Body),
    ) -> Self {
        let (mut classes, mut message) = (
            self.summary.classes.clone(),
            self.message().map(String::from),
        );
        let mut body = self.body.map(Arc::unwrap_or_clone).unwrap_or_default();
        body.origin = None;
        change(&mut classes, &mut message, &mut body);
        Self {
            summary: Arc::new(Summary {
                classes,
                message: message.into(),
            }),
            body: Some(Arc::new(body)),
        }
    }

    /// The subclasses from the top down, with their data.
    fn levels(&self) -> impl DoubleEndedIterator<Item = (&Subclass, Option<&Level<Self>>)> {
        let classes = self.summary.classes.iter().rev().enumerate();
        let level = |index| {
            self.body
                .as_ref()?
                .levels
                .get(index)
                .and_then(Option::as_ref)
        };
        classes.map(move |(index, class)| (class, level(index)))
    }

    fn identity(&self) -> usize {
        Arc::as_ptr(&self.summary).addr()
    }
}

/// A plain `java.lang.Throwable`.
impl Default for Throwable {
    fn default() -> Self {
        Self {
            summary: Arc::new(Summary {
                classes: Arc::new([]),
                message: None.into(),
            }),
            body: Some(Arc::default()),
        }
    }
}

/// Takes a class and a message, as `{}` prints them. It fails as [`Throwable::new`] does.
impl std::str::FromStr for Throwable {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text.split_once(": ") {
            Some((class, message)) => Ok(Self::new(class)?.with_message(message)),
            None => Self::new(text),
        }
    }
}

impl std::error::Error for Throwable {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        Some(self.cause()?)
    }
}

impl Default for Body {
    fn default() -> Self {
        Self {
            cause: None,
            own_cause: Item::This,
            levels: Vec::new(),
            origin: None,
            stack_trace: Some(Vec::new()),
            suppressed: Some(Vec::new()),
        }
    }
}

impl Body {
    /// The exceptions that it holds.
    fn enclosed(&self) -> impl Iterator<Item = &Throwable> {
        let items = self.levels.iter().flatten().flat_map(|level| &level.items);
        let held = items.chain([&self.own_cause]).filter_map(Item::thrown);
        held.chain(&self.cause)
            .chain(self.suppressed.iter().flatten())
    }

    fn take_enclosed(&mut self) -> Vec<Throwable> {
        let enclosed = self.enclosed().cloned().collect();
        (self.cause, self.own_cause) = (None, Item::This);
        (self.suppressed, self.levels) = (None, Vec::new());
        enclosed
    }
}

/// A stream chooses how deep causes go, so this does not recurse.
impl Drop for Body {
    fn drop(&mut self) {
        let mut pending = self.take_enclosed();
        while let Some(next) = pending.pop() {
            if let Some(mut body) = next.body.and_then(Arc::into_inner) {
                pending.extend(body.take_enclosed());
            }
        }
    }
}

macro_rules! base_class {
    ($name:ident extends $base:ident, $class:literal, $uid:literal) => {
        #[doc = concat!("`", $class, "`, for a derived type to `#[java(extends)]`.")]
        ///
        /// Make one from a [`Throwable`], to which it also dereferences. The class that is written
        /// is the derived type's; the `Throwable`'s own is only printed.
        #[derive(Clone, Debug, PartialEq, Eq, JavaSerializable)]
        #[java(crate = "crate", class = $class, accept_subclasses)]
        #[serial_version_uid($uid)]
        pub struct $name {
            #[java(extends)]
            base: $base,
        }

        impl From<Throwable> for $name {
            fn from(throwable: Throwable) -> Self {
                Self {
                    base: throwable.into(),
                }
            }
        }

        impl Default for $name {
            fn default() -> Self {
                Throwable::new($class).unwrap_or_default().into()
            }
        }

        impl std::ops::Deref for $name {
            type Target = Throwable;

            fn deref(&self) -> &Throwable {
                &self.base
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                self.base.fmt(f)
            }
        }

        impl std::str::FromStr for $name {
            type Err = Error;

            fn from_str(text: &str) -> Result<Self> {
                text.parse::<Throwable>().map(Self::from)
            }
        }

        impl std::error::Error for $name {
            fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
                self.base.source()
            }
        }
    };
}

base_class!(Exception extends Throwable, "java.lang.Exception", -3387516993124229948);
base_class!(RuntimeException extends Exception, "java.lang.RuntimeException", -7034897190745766939);
