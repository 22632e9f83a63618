//! Finds keys as Java does, for the nodes whose `equals` and `compareTo` are known.

mod equality;
mod expected;
pub(super) mod index;
mod order;
mod scalar;
mod search;

pub(super) use expected::Expected;
pub(super) use order::Order;
pub(super) use search::{Place, Search};
