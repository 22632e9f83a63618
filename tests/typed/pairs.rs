//! A pair as a `Map.Entry`. The pairs of other libraries are in `tests/libraries`.

use std::collections::BTreeMap;
use std::rc::Rc;

use javaser::{ErrorKind, JavaSerializable, Result, with};

use crate::support::*;

#[test]
fn a_pair_is_an_entry_unless_an_adapter_makes_a_map_of_it() {
    #[derive(JavaSerializable, Debug, PartialEq)]
    #[java(record)]
    struct Entries {
        one: (String, i32),
        none: Option<(i32, i32)>,
        many: Vec<(String, Option<i32>)>,
        #[java(with = with::LinkedHashMap)]
        map: Vec<(String, i32)>,
    }
    let entries = Entries {
        one: ("a".into(), 1),
        none: None,
        many: vec![("b".into(), None)],
        map: vec![("c".into(), 3)],
    };
    exchange("entries", &entries);
}

#[test]
fn the_entries_that_maps_give_out_are_read() {
    assert_eq!(reads::<(String, i32)>("immutable-entry"), ("a".into(), 1));
    let outcome = read::<(String, String)>("immutable-entry");
    fails(outcome, ErrorKind::TypeMismatch, &["Integer"]);

    let copies: Vec<(String, i32)> = reads("same-entry");
    assert_eq!(copies, [("a".into(), 1), ("a".into(), 1)]);
    let shared: Vec<Rc<(String, i32)>> = reads("same-entry");
    assert!(Rc::ptr_eq(&shared[0], &shared[1]));
}

#[test]
fn a_list_of_a_parameter_is_a_list_inside_a_pair() {
    #[derive(JavaSerializable, Debug, PartialEq)]
    #[java(record)]
    struct Split<T> {
        halves: (Vec<T>, Vec<T>),
    }
    let halves = (vec![1], vec![2]);
    exchange("generic-entry", &Split { halves });
}

#[test]
fn java_finds_the_pairs_that_are_the_keys_of_a_sorted_map() -> Result<()> {
    let grid = BTreeMap::from([((1, 2), "a"), ((3, 4), "b")]);
    JAVA.assert_answer("entry-as-key", &javaser::to_vec(&grid)?, "b");
    Ok(())
}
