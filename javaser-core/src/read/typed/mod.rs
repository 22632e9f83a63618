//! Rust values from the grammar.
//!
//! [`ObjectInput`](input::ObjectInput) holds a cursor and the parts below it in this table. The
//! modules after it are functions on an `ObjectInput`, each importing only from those before.
//!
//! | Module | Job |
//! |---|---|
//! | `level`, `matching` | Which stream class and field is which Rust class and field |
//! | `survey`, `refusal` | All the ways in which they differ, and the error that lists them |
//! | `plans` | The matches made so far |
//! | `shared` | The `Rc`s, `Arc`s and enum constants made so far |
//! | `pending` | Validations that wait for the end of a top-level call |
//! | `scope` | How far a hook has read in its class's data |
//! | `recording` | What each object holds, for the catalogue |
//! | `input` | The reader |
//! | `meaning` | What an object means by the catalogue |
//! | `fit`, `mismatch` | Choosing among Rust types, and saying so when none suits |
//! | `linking` | Which pointers share an object with a `Value` |
//! | `traits`, `slot` | Values that read themselves, and places to read them into |
//! | `item` | The items of a meaning, and optional values |
//! | `replay`, `instance`, `fields`, `validate` | What derived code calls |
//! | `request` | One object on a caller's behalf, and going back after a failure |
//! | `get_fields`, `hook` | What hooks call |

pub(crate) mod fields;
pub(crate) mod fit;
pub(crate) mod get_fields;
pub(crate) mod hook;
pub(crate) mod input;
pub(crate) mod instance;
pub(crate) mod item;
pub(crate) mod level;
pub(crate) mod linking;
mod matching;
pub(crate) mod meaning;
pub(crate) mod mismatch;
mod pending;
mod plans;
pub(crate) mod recording;
mod refusal;
pub(crate) mod replay;
pub(crate) mod request;
mod scope;
pub(crate) mod shared;
pub(crate) mod slot;
mod survey;
pub(crate) mod traits;
pub(crate) mod validate;
