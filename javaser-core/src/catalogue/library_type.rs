//! The types of other libraries that can be written, and how their classes are stated.

use super::reading::Sort;
use super::values::JdkValue;

/// A type of another library, for which [`with`](crate::with) has an adapter.
#[derive(Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct LibraryType {
    pub(crate) class: &'static str,
    pub(super) adapter: &'static str,
    pub(crate) sort: Sort,
    /// The JDK class of the same meaning, for a date or time.
    pub(super) like: &'static str,
    /// How the names of its subtypes end that the adapter writes at some sizes only.
    pub(super) narrower: &'static [&'static str],
}

impl LibraryType {
    pub(super) const fn new(class: &'static str, adapter: &'static str, sort: Sort) -> Self {
        Self {
            class,
            adapter,
            sort,
            like: "",
            narrower: &[],
        }
    }

    pub(super) const fn unless_declared(self, narrower: &'static [&'static str]) -> Self {
        Self { narrower, ..self }
    }

    /// The class that a field of it is declared with, such as `scala.Option`.
    pub fn class(&self) -> &'static str {
        self.class
    }

    /// The path of its adapter in `javaser::with`, such as `scala::Option`.
    pub fn adapter(&self) -> &'static str {
        self.adapter
    }

    /// The JDK's class of the same meaning, if it is a date, time, zone or duration.
    pub fn value(&self) -> Option<&'static JdkValue> {
        JdkValue::find(self.like)
    }

    /// Whether a field that holds one of these, and is declared with this type, can hold all that the
    /// adapter writes. One that is declared `scala.Some` cannot.
    pub fn suits(&self, declared: &str) -> bool {
        !self.narrower.iter().any(|end| declared.ends_with(end))
    }
}

/// States classes that can be written, by package. Fields are in the order of their names.
///
/// The module `short` gets each name without the package, for patterns, and `full` each with it.
macro_rules! classes {
    ($($package:literal {$(
        $id:ident: $name:literal, $uid:literal, $form:ident $(extends $parent:ident)? { $($field:literal: $ty:expr),* }
    )*})*) => {
        $($(
            pub(crate) static $id: $crate::class::Class = $crate::class::Class::new($crate::class::Definition {
                form: $crate::class::Form::$form,
                fields: &[$($crate::class::Field::new($field, $ty)),*],
                $(superclass: Some(|| &$parent),)?
                ..$crate::class::Definition::new(full::$id, Some($uid))
            });
        )*)*

        #[allow(dead_code, reason = "not every class has a layout")]
        mod short {
            $($(pub(super) const $id: &str = $name;)*)*
        }

        mod full {
            $($(pub(super) const $id: &str = concat!($package, $name);)*)*
        }
    };
}
pub(super) use classes;
