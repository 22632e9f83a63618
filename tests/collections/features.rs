//! The features that add containers of other crates.

#[cfg(feature = "indexmap")]
#[test]
fn index_maps_keep_their_order_both_ways() {
    use indexmap::{IndexMap, IndexSet};
    use javaser::to_vec;

    use crate::{assert_says, fixture, lengths, read, read_error, words};

    assert!(
        read::<IndexMap<String, i32>>("write/LinkedHashMap")
            .into_iter()
            .eq(lengths::<Vec<_>>())
    );
    assert!(
        read::<IndexSet<String>>("write/LinkedHashSet")
            .into_iter()
            .eq(words::<Vec<_>>())
    );
    assert_eq!(
        to_vec(&lengths::<IndexMap<_, _>>()).unwrap(),
        fixture("write/LinkedHashMap")
    );
    assert_eq!(
        to_vec(&words::<IndexSet<_>>()).unwrap(),
        fixture("write/LinkedHashSet")
    );
    assert_says(
        &read_error::<IndexSet<String>>("repeated"),
        "equals an earlier one",
    );
    assert_says(
        &read_error::<IndexMap<String, i32>>("identity_twins"),
        "equals an earlier one",
    );
}

#[cfg(feature = "bytes")]
#[test]
fn buffers_are_byte_arrays() {
    use bytes::{Bytes, BytesMut};
    use javaser::to_vec;

    use crate::{assert_says, fixture, read, read_error};

    let content = &b"\x00\x7f\x80\xff"[..];
    assert_eq!(read::<Bytes>("bytes"), content);
    assert_eq!(read::<BytesMut>("bytes"), content);
    assert_eq!(to_vec(&Bytes::from(content)).unwrap(), fixture("bytes"));
    assert_eq!(to_vec(&BytesMut::from(content)).unwrap(), fixture("bytes"));
    assert_says(&read_error::<Bytes>("ints"), "expected byte[], found int[]");
}

#[cfg(feature = "smallvec")]
#[test]
fn a_small_vec_is_what_a_vec_is() {
    use javaser::to_vec;
    use smallvec::SmallVec;

    use crate::{fixture, read, words};

    let bytes = SmallVec::<[u8; 8]>::from_slice(b"\x00\x7f\x80\xff");
    assert_eq!(read::<SmallVec<[u8; 8]>>("bytes"), bytes);
    assert_eq!(to_vec(&bytes).unwrap(), fixture("bytes"));
    let spilled: SmallVec<[String; 1]> = words();
    assert_eq!(read::<SmallVec<[String; 1]>>("write/LinkedList"), spilled);
    assert_eq!(to_vec(&spilled).unwrap(), fixture("write/ArrayList"));
}

#[cfg(feature = "compact_str")]
#[test]
fn compact_strings_are_strings() {
    use std::collections::BTreeSet;

    use compact_str::CompactString;

    use crate::{fixture, read, words};

    let compact = words::<Vec<String>>().into_iter().map(CompactString::from);
    let set: BTreeSet<_> = compact.collect();
    assert_eq!(read::<BTreeSet<CompactString>>("write/TreeSet"), set);
    assert_eq!(javaser::to_vec(&set).unwrap(), fixture("write/TreeSet"));
}
