//! An edit costs no more for the edits before it.

use allocation_counter::measure;
use javaser::document::{Id, Shape};
use javaser::{Document, Value, jdk};

use crate::document;

/// Asserts that four times the edits allocate about four times as much, where sixteen would be quadratic.
#[track_caller]
fn assert_linear(name: &str, start: &Document, edit: impl Fn(&mut Document, i32)) {
    let [few, many] = [250, 1000].map(|count| {
        let mut document = start.clone();
        measure(|| (0..count).for_each(|step| edit(&mut document, step)))
    });
    assert!(
        many.bytes_total < 6 * few.bytes_total && many.count_total < 6 * few.count_total,
        "{name}: {few:?}, then {many:?}"
    );
}

#[test]
fn each_collection_grows_in_linear_memory() {
    let start = document("collections");
    for node in start
        .objects()
        .filter(|node| node.field("takeIndex").is_err())
    {
        let id = node.id().unwrap();
        assert_linear(node.class_name().unwrap(), &start, |document, step| {
            let (mut collection, key) = (document.edit(id), format!("k{step}"));
            match node.shape() {
                Some(Shape::Map) => collection.insert(key, step).unwrap(),
                _ => collection.push(key).unwrap(),
            };
        });
    }
}

#[test]
fn arrays_that_grow_in_turn_are_not_copied_each_time() {
    let mut start = Document::new();
    let arrays: [Id; 2] = [(); 2].map(|()| start.push(Value::of(&vec![0_i64]).unwrap()).unwrap());
    let edit = |document: &mut Document, step: i32| {
        for array in arrays {
            document
                .edit(array)
                .push(step)
                .unwrap()
                .insert_at(0, -1)
                .unwrap()
                .remove_at(0)
                .unwrap();
        }
    };
    assert_linear("long[]", &start, edit);
    (1..100).for_each(|step| edit(&mut start, step));
    for array in start.objects() {
        assert_eq!(array.to::<Vec<i64>>().unwrap(), Vec::from_iter(0..100));
    }
}

/// Comparing two of these keys allocates, so a search through all of them would show.
#[test]
fn keys_are_found_without_a_search_through_all() {
    let mut start = Document::new();
    let hashed = Value::of(&std::collections::HashMap::<i32, i32>::new()).unwrap();
    let sorted = Value::of(&std::collections::BTreeMap::<i32, i32>::new()).unwrap();
    for map in [hashed, sorted] {
        let id = start.push(&map).unwrap();
        assert_linear(map.class_name().unwrap(), &start, |document, step| {
            let key = |step| Value::of(&jdk::BigInteger::from(i64::from(step))).unwrap();
            let list = Value::of(&vec!["a"]).unwrap();
            document
                .edit(id)
                .insert(key(step), list)
                .unwrap()
                .insert(key(-1), 0)
                .unwrap();
            document
                .edit(id)
                .lookup(key(step))
                .unwrap()
                .push("b")
                .unwrap();
            assert!(document.edit(id).remove(key(-1)).unwrap());
        });
    }
}
