use std::collections::HashMap;
use std::sync::Arc;

use super::filter::Filter;
use crate::catalogue::ClassLayout;
use crate::catalogue::index::Described;
use crate::catalogue::positions::{FieldPosition, known_position};
use crate::class::Class;
use crate::wire::mutf8;
use crate::wire::stack::DEFAULT_MAX_DEPTH;

/// Limits and other settings for reading.
///
/// The default limits are safe for untrusted input and far above real use. Reaching one gives
/// [`LimitExceeded`](crate::ErrorKind::LimitExceeded), with the name of its method here.
///
/// ```
/// use javaser_core::{ErrorKind, ReadOptions, from_slice_with, to_vec};
///
/// let bytes = to_vec(&vec![0; 100])?;
/// let options = ReadOptions::new().max_array_length(10);
/// let error = from_slice_with::<Vec<i32>>(&bytes, &options).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::LimitExceeded);
/// # javaser_core::Result::<()>::Ok(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct ReadOptions {
    pub(crate) max_depth: u32,
    pub(crate) max_bytes: u64,
    pub(crate) max_handles: u32,
    pub(crate) max_array_length: usize,
    pub(crate) rework_base: u64,
    pub(crate) rework_per_byte: u64,
    pub(crate) header: bool,
    strict: bool,
    pub(crate) filter: Option<Arc<Filter>>,
    pub(crate) described: Described,
    field_positions: Option<Arc<HashMap<Vec<u8>, FieldPosition>>>,
}

const fn saturate(count: usize) -> u32 {
    if count < i32::MAX as usize {
        count as u32
    } else {
        i32::MAX as u32
    }
}

impl ReadOptions {
    /// The default settings.
    pub const fn new() -> Self {
        Self {
            max_depth: DEFAULT_MAX_DEPTH,
            max_bytes: 1 << 30,
            max_handles: 50_000_000,
            max_array_length: 1 << 29,
            rework_base: 64 << 20,
            rework_per_byte: 64,
            header: true,
            strict: false,
            filter: None,
            described: Described::NONE,
            field_positions: None,
        }
    }

    /// How deeply objects and arrays may nest, and how many superclasses a class may have. The
    /// default is 10,000.
    pub const fn max_depth(mut self, depth: usize) -> Self {
        self.max_depth = saturate(depth);
        self
    }

    /// How many bytes of objects a stream may have between two resets; the reader has to keep them
    /// all. The default is 1 GiB.
    ///
    /// Primitive data between the objects counts only for a whole [`Document`](crate::Document).
    /// Other readers drop it, except for short runs, which take about as much room as the objects
    /// at most.
    pub const fn max_bytes(mut self, bytes: u64) -> Self {
        self.max_bytes = bytes;
        self
    }

    /// How many objects, strings and descriptors a stream may have between two resets. The default
    /// is 50 million.
    pub const fn max_handles(mut self, handles: usize) -> Self {
        self.max_handles = saturate(handles);
        self
    }

    /// How many elements an array or a collection may declare. The default is 2<sup>29</sup>.
    pub const fn max_array_length(mut self, length: usize) -> Self {
        self.max_array_length = length;
        self
    }

    /// How many bytes may be decoded more than once: `base`, plus `per_input_byte` for each byte
    /// read so far. The default is 64 MiB plus 64 times the input.
    ///
    /// That work is the copying of back-references into owned values, and the trial readings of
    /// custom data. Both can grow exponentially on a small input.
    pub const fn max_rework(mut self, base: u64, per_input_byte: u64) -> Self {
        self.rework_base = base;
        self.rework_per_byte = per_input_byte;
        self
    }

    /// Whether the input starts with the four-byte stream header. The default is `true`.
    pub const fn header(mut self, header: bool) -> Self {
        self.header = header;
        self
    }

    /// Reads every derived type as if it had `deny_missing_fields` and `deny_unknown_fields`.
    ///
    /// Use it in tests. By default, as in Java, a misspelt or renamed field that is a primitive or
    /// an `Option` reads as zero or `None`. A field with `#[java(default)]` may still be absent,
    /// and this crate's own types still read every JDK's version of their classes.
    ///
    /// ```
    /// use javaser_core::{ReadOptions, from_slice, from_slice_with, to_vec};
    /// # use javaser_derive::JavaSerializable;
    ///
    /// #[derive(JavaSerializable)]
    /// # #[java(crate = "javaser_core")]
    /// #[java(record, class = "Box")]
    /// struct Theirs { width: i32 }
    ///
    /// #[derive(JavaSerializable, Debug)]
    /// # #[java(crate = "javaser_core")]
    /// #[java(record, class = "Box")]
    /// struct Ours { widht: i32 }
    ///
    /// let bytes = to_vec(&Theirs { width: 3 })?;
    /// assert_eq!(from_slice::<Ours>(&bytes)?.widht, 0);
    /// let error = from_slice_with::<Ours>(&bytes, &ReadOptions::new().strict()).unwrap_err();
    /// assert!(error.to_string().contains(r#"#[java(rename = "width")]"#));
    /// # javaser_core::Result::<()>::Ok(())
    /// ```
    pub const fn strict(mut self) -> Self {
        self.strict = true;
        self
    }

    /// Refuses, with [`Rejected`](crate::ErrorKind::Rejected), what this filter does not allow.
    /// It sees every class in the stream, including those of skipped fields.
    pub fn filter(mut self, filter: Filter) -> Self {
        self.filter = Some(Arc::new(filter));
        self
    }

    /// Says where `class` writes its default fields, for skipping it, for reading it without a Rust
    /// type, and for finding its end in a stream. Otherwise the reader takes them to come first,
    /// and tries other places only if that fails.
    pub fn field_position(mut self, class: &str, position: FieldPosition) -> Self {
        Arc::make_mut(self.field_positions.get_or_insert_default())
            .insert(mutf8::encode(class).into_owned(), position);
        self
    }

    /// Says what the instances of `class` and of its subclasses are, as the [catalogue](crate::catalogue)
    /// does for the classes of common libraries. Rust's collections, `Option` and tuples then read them,
    /// and a document that is read with these options keeps the layout for its nodes.
    pub fn class_layout(mut self, class: &str, layout: ClassLayout) -> Self {
        self.described.insert(class, layout);
        self
    }

    /// Whether a stream field that `class` lacks is an error.
    pub(crate) fn denies_unknown(&self, class: &Class) -> bool {
        class.deny_unknown_fields || self.strict && !class.built_in
    }

    /// Whether any field of `class` that the stream lacks is an error, unless it has `default`.
    pub(crate) fn denies_missing(&self, class: &Class) -> bool {
        class.deny_missing_fields || self.strict && !class.built_in
    }

    /// What the caller said of a class, by its name in modified UTF-8.
    #[inline]
    pub(crate) fn told_position(&self, class: &[u8]) -> Option<FieldPosition> {
        self.field_positions.as_ref()?.get(class).copied()
    }

    /// What the caller said of a class, or else what we know of it.
    #[inline]
    pub(crate) fn position_of(&self, class: &[u8]) -> Option<FieldPosition> {
        self.told_position(class).or_else(|| known_position(class))
    }
}

impl Default for ReadOptions {
    fn default() -> Self {
        Self::new()
    }
}
