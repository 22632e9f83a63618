//! A class descriptor as bytes.

use std::ops::Range;

use crate::wire::output::Output;
use crate::wire::primitive::Primitive;
use crate::wire::tag;

/// A descriptor from its tag to its last field, with every type string spelled out.
///
/// The annotation and the superclass follow it in a stream. Names are modified UTF-8, of at most
/// 65,535 bytes.
#[derive(Clone, Debug)]
pub(crate) struct Encoded {
    pub(crate) bytes: Vec<u8>,
    /// Where the type strings stand, tags included. A stream replaces the repeated ones by handles.
    pub(crate) type_strings: Vec<Range<usize>>,
    pub(crate) outline: Outline,
}

/// What decoding the bytes would find, with names as ranges of them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Outline {
    /// Empty for a proxy.
    pub(crate) name: Range<usize>,
    pub(crate) flags: u8,
    /// Each field's type code and name.
    pub(crate) fields: Vec<(u8, Range<usize>)>,
    pub(crate) primitive_size: u32,
}

impl Encoded {
    /// `fields` are pairs of name and signature, in stream order.
    pub(crate) fn class<N: AsRef<[u8]>, S: AsRef<[u8]>>(
        name: &[u8],
        uid: i64,
        flags: u8,
        fields: impl ExactSizeIterator<Item = (N, S)>,
    ) -> Self {
        let mut out = Output::default();
        out.u8(tag::CLASS_DESC);
        utf(&mut out, name);
        out.put(&uid.to_be_bytes());
        out.u8(flags);
        out.put(&(fields.len() as u16).to_be_bytes());
        let mut type_strings = Vec::new();
        let mut outline = Outline {
            name: 3..3 + name.len(),
            flags,
            ..Outline::default()
        };
        for (field, signature) in fields {
            let signature = signature.as_ref();
            let code = signature.first().copied().unwrap_or(b'L');
            out.u8(code);
            utf(&mut out, field.as_ref());
            let end = out.bytes.len();
            outline.fields.push((code, end - field.as_ref().len()..end));
            outline.primitive_size +=
                Primitive::from_code(code).map_or(0, |primitive| primitive.size() as u32);
            if matches!(code, b'L' | b'[') {
                let start = out.bytes.len();
                out.string(signature);
                type_strings.push(start..out.bytes.len());
            }
        }
        Self {
            bytes: out.bytes,
            type_strings,
            outline,
        }
    }

    pub(crate) fn proxy<N: AsRef<[u8]>>(interfaces: impl ExactSizeIterator<Item = N>) -> Self {
        let mut out = Output::default();
        out.u8(tag::PROXY_CLASS_DESC);
        out.put(&(interfaces.len() as u32).to_be_bytes());
        interfaces.for_each(|name| utf(&mut out, name.as_ref()));
        Self {
            bytes: out.bytes,
            type_strings: Vec::new(),
            outline: Outline::default(),
        }
    }

    pub(crate) fn name(&self) -> &[u8] {
        &self.bytes[self.outline.name.clone()]
    }

    /// The same class under protocol 1, which does not frame externalizable data.
    pub(crate) fn without_block_data(&self) -> Self {
        let mut copy = self.clone();
        copy.bytes[self.outline.name.end + 8] &= !tag::flag::BLOCK_DATA;
        copy
    }
}

fn utf(out: &mut Output, text: &[u8]) {
    out.put(&(text.len() as u16).to_be_bytes());
    out.put(text);
}
