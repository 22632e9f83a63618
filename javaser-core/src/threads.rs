//! Whether a stream may move to another thread.

/// The default form of a stream. It remembers `Rc`s from one call to the next, so it is not `Send`.
#[derive(Debug)]
#[non_exhaustive]
pub struct Local;

/// The form that `into_send` gives a stream. It is `Send`, and takes only values that may cross
/// threads, so their shared parts are `Arc`s.
#[derive(Debug)]
#[non_exhaustive]
pub struct Sendable;

/// [`Local`] or [`Sendable`].
pub trait Threading: sealed::Sealed {}

impl Threading for Local {}
impl Threading for Sendable {}

/// The forms of stream that can write a `T`: [`Sendable`] ones only if it is `Sync`.
pub trait Writes<T: ?Sized>: Threading + sealed::Seal<T> {}

impl<T: ?Sized> Writes<T> for Local {}
impl<T: Sync + ?Sized> Writes<T> for Sendable {}

/// The forms of stream that can read a `T`: [`Sendable`] ones only if it is `Send`.
pub trait Reads<T>: Threading + sealed::Seal<T> {}

impl<T> Reads<T> for Local {}
impl<T: Send> Reads<T> for Sendable {}

pub(crate) mod sealed {
    pub trait Seal<T: ?Sized> {}

    impl<T: ?Sized, S: Sealed> Seal<T> for S {}

    pub trait Sealed {
        /// Where the stream keeps its table of `Rc`s between calls.
        type Kept<T: Default>: Default;

        /// Takes the table out.
        fn take<T: Default>(kept: &mut Self::Kept<T>) -> T;

        /// Puts the table back, or returns it if this form cannot keep it.
        fn keep<T: Default>(kept: &mut Self::Kept<T>, table: T) -> Option<T>;
    }

    impl Sealed for super::Local {
        type Kept<T: Default> = T;

        fn take<T: Default>(kept: &mut T) -> T {
            std::mem::take(kept)
        }

        fn keep<T: Default>(kept: &mut T, table: T) -> Option<T> {
            *kept = table;
            None
        }
    }

    impl Sealed for super::Sendable {
        type Kept<T: Default> = ();

        fn take<T: Default>((): &mut ()) -> T {
            T::default()
        }

        fn keep<T: Default>((): &mut (), table: T) -> Option<T> {
            Some(table)
        }
    }
}
