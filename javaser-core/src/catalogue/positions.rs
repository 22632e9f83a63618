//! Where classes write their default fields.

use super::libraries;

/// Where a class's `writeObject` puts the default fields among its own data.
///
/// The stream does not say. A reader without the class takes them to come first, and tries other
/// places only if that fails; see [`ReadOptions::field_position`](crate::ReadOptions::field_position).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FieldPosition {
    /// Before anything else, as the specification demands.
    First,
    /// After this many objects and blocks of primitive data.
    After(usize),
    /// Nowhere: `defaultWriteObject` is never called.
    Absent,
}

/// Where a class that we know puts its fields, by its name in modified UTF-8. No other reading of
/// such a class is tried.
pub(crate) fn known_position(class: &[u8]) -> Option<FieldPosition> {
    // Only the JDK can define these, and each of its classes with a primitive field starts with that.
    if class.starts_with(b"java.") {
        return Some(FieldPosition::First);
    }
    libraries::writes_no_fields(class).then_some(FieldPosition::Absent)
}
