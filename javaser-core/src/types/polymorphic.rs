//! Trait objects: what `#[polymorphic]` calls.
//!
//! An implementation is read as its own type, behind the pointer that was asked for, and is then
//! widened. So an `Rc<Circle>` and an `Rc<dyn Shape>` of one object are one allocation.

use std::any::{Any, type_name};
use std::marker::PhantomData;
use std::rc::Rc;
use std::sync::{Arc, OnceLock};

pub use inventory::submit;

use super::referent::ReadPointer;
use crate::class::{Class, Type};
use crate::error::{Error, ErrorKind, Result};
use crate::read::typed::fit::{FitFn, best_fit};
use crate::read::typed::mismatch::{shown_item, unlisted};
use crate::read::{Fit, FromJava, Head, ObjectInput, Target};
use crate::write::{ObjectOutput, ToJava};

/// The part of [`ToJava`] that a trait object needs, in a form that can be `dyn`.
#[diagnostic::on_unimplemented(message = "`{Self}` is not serializable as a Java value")]
#[allow(missing_docs)]
pub trait Object {
    fn write(&self, out: &mut ObjectOutput<'_>) -> Result<()>;

    fn write_for(&self, out: &mut ObjectOutput<'_>, original: &'static Class) -> Result<()>;

    fn class(&self) -> Option<Type>;
}

impl<T: ToJava> Object for T {
    fn write(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
        self.write_java(out)
    }

    fn write_for(&self, out: &mut ObjectOutput<'_>, original: &'static Class) -> Result<()> {
        self.write_replacing(out, original)
    }

    fn class(&self) -> Option<Type> {
        T::class_of(Some(self))
    }
}

/// The `dyn` of a trait that has the attribute: alone, with `Send`, or with `Send + Sync`.
pub trait Interface: 'static {
    /// A static of its own, in which to keep its implementations.
    fn registry() -> &'static Registry<Self>;
}

/// An [`Interface`] that `T` implements.
#[diagnostic::on_unimplemented(
    message = "this impl has `#[javaser::polymorphic]`, but the trait of `{Self}` does not",
    note = "put `#[javaser::polymorphic]` on the trait too"
)]
#[allow(missing_docs)]
pub trait Widens<T>: Interface {
    fn from_box(value: Box<T>) -> Box<Self>;

    fn from_rc(value: Rc<T>) -> Rc<Self>;

    fn from_arc(value: Arc<T>) -> Arc<Self>;
}

type Read<P> = fn(&mut ObjectInput<'_>, Head) -> Result<P>;

/// How to read one implementation as a `D`.
#[derive(Debug)]
pub struct Implementation<D: ?Sized> {
    name: fn() -> &'static str,
    fit: FitFn,
    expected: fn(&mut Vec<String>),
    boxed: Read<Box<D>>,
    rc: Read<Rc<D>>,
    arc: Option<Read<Arc<D>>>,
}

/// Finds out whether `T` can cross threads, which an attribute cannot see. Where the bounds of one
/// of these constants do not hold, its name means the one in [`Lacking`].
#[derive(Debug)]
pub struct Probe<D: ?Sized, T>(PhantomData<(T, D)>);

impl<D: Widens<T> + ?Sized, T: FromJava> Probe<D, T> {
    /// All but the reader of `Arc`s.
    pub const LOCAL: Option<Implementation<D>> = Some(Implementation {
        name: type_name::<T>,
        fit: T::fit,
        expected: T::expected,
        boxed: |input, head| Box::read_from(input, head).map(D::from_box),
        rc: |input, head| Rc::read_from(input, head).map(D::from_rc),
        arc: None,
    });
}

impl<D: Widens<T> + ?Sized, T: FromJava + Send + Sync> Probe<D, T> {
    /// The reader of `Arc`s.
    pub const ARC: Option<Read<Arc<D>>> =
        Some(|input, head| Arc::read_from(input, head).map(D::from_arc));
}

/// What a [`Probe`] finds if it finds nothing.
#[allow(missing_docs)]
pub trait Lacking<D: ?Sized> {
    const LOCAL: Option<Implementation<D>> = None;
    const ARC: Option<Read<Arc<D>>> = None;
}

impl<D: ?Sized, T> Lacking<D> for Probe<D, T> {}

impl<D: ?Sized> Implementation<D> {
    /// Joins what a [`Probe`] found.
    pub const fn found(local: Option<Self>, arc: Option<Read<Arc<D>>>) -> Option<Self> {
        match local {
            Some(local) => Some(Self { arc, ..local }),
            None => None,
        }
    }
}

type Forms = &'static [&'static (dyn Any + Send + Sync)];

/// One impl: an `Option` of an [`Implementation`] for each `dyn` of its trait.
#[derive(Debug)]
pub struct Registration(Forms);

inventory::collect!(Registration);

impl Registration {
    /// The bounds are those that a [`Probe`] would pass over in silence.
    pub const fn new<D: Widens<T> + ?Sized, T: FromJava>(forms: Forms) -> Self {
        Self(forms)
    }
}

/// The implementations of `D`, gathered at their first use.
#[derive(Debug)]
pub struct Registry<D: ?Sized + 'static>(OnceLock<(Vec<&'static Implementation<D>>, Vec<FitFn>)>);

impl<D: Interface + ?Sized> Registry<D> {
    /// One that has gathered nothing yet.
    #[allow(clippy::new_without_default)]
    pub const fn new() -> Self {
        Self(OnceLock::new())
    }

    /// Each implementation, and its `fit`.
    fn get() -> &'static (Vec<&'static Implementation<D>>, Vec<FitFn>) {
        D::registry().0.get_or_init(|| {
            let forms = inventory::iter::<Registration>().flat_map(|registration| registration.0);
            let mut all: Vec<_> = forms
                .filter_map(|form| form.downcast_ref::<Option<Implementation<D>>>()?.as_ref())
                .collect();
            // The linker's order would make messages differ from one build to the next.
            all.sort_by_key(|implementation| (implementation.name)());
            let fits = all
                .iter()
                .map(|implementation| implementation.fit)
                .collect();
            (all, fits)
        })
    }

    fn expected(names: &mut Vec<String>) {
        let (all, _) = Self::get();
        all.iter().for_each(|each| (each.expected)(names));
        if all.is_empty() {
            names.push(format!(
                "a {}, but no impl with #[javaser::polymorphic] is linked into this program",
                type_name::<D>()
            ));
        }
    }

    /// Reads the item `head` with a reader of the implementation that suits it best.
    fn read<P>(
        input: &mut ObjectInput<'_>,
        head: Head,
        reader: fn(&Implementation<D>) -> Option<Read<P>>,
    ) -> Result<P> {
        let ((all, fits), target) = (Self::get(), input.cursor.target(head)?);
        let (index, fit) = best_fit(input, target, fits)?;
        let Some(read) = all.get(index).and_then(|best| reader(best)) else {
            let listing = "give it a type with a #[javaser::polymorphic] impl";
            return Err(unlisted(&input.cursor, head, Self::expected, listing));
        };
        // Impls have no order that could settle a tie, as the variants of an enum do.
        let (rival, rivals_fit) = best_fit(input, target, &fits[index + 1..])?;
        if rivals_fit == fit && fit != Fit::OTHER_VERSION {
            let names = [index, index + 1 + rival].map(|index| (all[index].name)());
            return Err(tie(input, target, names));
        }
        read(input, head)
    }
}

#[cold]
fn tie(input: &ObjectInput<'_>, target: Target, [first, second]: [&str; 2]) -> Error {
    let message = format_args!(
        "{first} and {second} are both registered for {}; give each its own class",
        shown_item(&input.cursor, target.head)
    );
    let error = Error::new(ErrorKind::InvalidClass, message);
    input.cursor.locate(error, target.head)
}

/// Reads pointers to trait objects.
#[derive(Debug)]
pub struct Registered;

macro_rules! pointers {
    ($($pointer:ident $(if $first:ident + $second:ident)? = $reader:expr;)*) => {$(
        impl<D: Interface + ?Sized $(+ $first + $second)?> ReadPointer<$pointer<D>> for Registered {
            fn read_from(input: &mut ObjectInput<'_>, head: Head) -> Result<$pointer<D>> {
                Registry::<D>::read(input, head, $reader)
            }

            fn fit(input: &mut ObjectInput<'_>, target: Target) -> Result<Fit> {
                Ok(best_fit(input, target, &Registry::<D>::get().1)?.1)
            }

            fn expected(names: &mut Vec<String>) {
                Registry::<D>::expected(names);
            }
        }
    )*};
}

pointers! {
    Box = |of| Some(of.boxed);
    Rc = |of| Some(of.rc);
    Arc if Send + Sync = |of| of.arc;
}
