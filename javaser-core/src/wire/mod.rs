//! Bytes: tags, primitives, modified UTF-8, block data and buffers. Nothing here knows of classes.

pub(crate) mod data_input;
pub(crate) mod data_output;
pub(crate) mod input;
pub(crate) mod mutf8;
pub(crate) mod output;
pub(crate) mod primitive;
pub(crate) mod sniff;
pub(crate) mod stack;
pub(crate) mod tag;
mod window;
