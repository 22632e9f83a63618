//! What is known of particular Java classes, stated once for every way of reading them.

pub(crate) mod layout;
