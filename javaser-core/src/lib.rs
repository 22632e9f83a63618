#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]
#![cfg_attr(docsrs, feature(doc_cfg))]

pub mod bounds;
pub mod catalogue;
mod class;
mod clone;
#[cfg(feature = "crypto")]
pub mod crypto;
pub mod document;
mod error;
mod hooks;
pub mod jdk;
mod libraries;
mod links;
mod read;
pub mod threads;
#[cfg(feature = "tokio")]
pub mod tokio;
mod types;
mod wire;
pub mod with;
mod write;

#[doc(hidden)]
pub mod __private;

pub use catalogue::positions::FieldPosition;
pub use class::traits::JavaSerializable;
pub use clone::deep_clone;
pub use document::{Document, Value};
pub use error::{Error, ErrorKind, Result};
pub use hooks::{
    Externalizable, ReadObject, ReadObjectNoData, ReadResolve, ValidateObject, WriteObject,
    WriteReplace,
};
pub use read::decoder::ObjectDecoder;
pub use read::filter::{Filter, ParseFilterError};
pub use read::once::{from_reader, from_reader_with, from_slice, from_slice_with, take_from_slice};
pub use read::options::ReadOptions;
pub use read::stream::{ObjectInputStream, Objects};
pub use read::typed::get_fields::GetFields;
pub use read::typed::input::ObjectInput;
pub use read::typed::traits::FromJava;
pub use types::java_string::JavaString;
pub use wire::data_input::DataInputStream;
pub use wire::data_output::DataOutputStream;
pub use write::engine::ObjectOutput;
pub use write::helpers::{to_vec, to_vec_with, to_writer, to_writer_with};
pub use write::options::{Protocol, WriteOptions};
pub use write::put_fields::PutFields;
pub use write::stream::ObjectOutputStream;
pub use write::traits::ToJava;
