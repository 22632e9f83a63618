//! The number of a node.

/// The identity of a node in one [`Document`](crate::Document) or [`Value`](crate::Value).
///
/// Two places that hold the same `Id` share one Java object. An `Id` stays valid through every
/// edit, and means nothing to another document.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Id(pub(super) u32);

impl Id {
    /// The null reference.
    pub const NULL: Self = Self(0);
    /// A stream header, among the top-level items.
    pub const HEADER: Self = Self(1);
    /// A reset, among the top-level items.
    pub const RESET: Self = Self(2);
    /// The place where an aborted write or a damaged stream stops.
    pub const CUT: Self = Self(3);

    /// How many ids are constants.
    pub(in crate::document) const FIXED: usize = 4;

    /// A small number that no other node of the document has, for tables beside it.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}
