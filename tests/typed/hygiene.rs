//! The derive's output compiles wherever its input does.

#![deny(warnings)]

use crate::support::exchange;

#[test]
fn field_types_are_not_judged_by_their_spelling() {
    type Long = i64;
    trait Named {
        type Name;
    }
    impl Named for () {
        type Name = String;
    }
    #[derive(javaser::JavaSerializable, Debug, PartialEq)]
    #[serial_version_uid(1)]
    struct r#Account {
        r#user_name: <() as Named>::Name,
        id: Long,
    }
    exchange(
        "account",
        &Account {
            user_name: "ada".into(),
            id: 7,
        },
    );
}

#[test]
fn types_made_by_macros() {
    macro_rules! class {
        ($name:ident as $class:literal, $uid:expr, $($(#[$meta:meta])* $field:ident: $ty:ty),+) => {
            #[derive(javaser::JavaSerializable, Debug, PartialEq)]
            #[java(class = $class)]
            #[serial_version_uid($uid)]
            struct $name { $($(#[$meta])* $field: $ty),+ }
        };
    }
    macro_rules! pair {
        ($a:ident, $b:ident, $first:ty, $second:ty) => {
            #[derive(javaser::JavaSerializable, Debug, PartialEq)]
            #[serial_version_uid(1)]
            struct Pair<$a, $b> {
                first: $first,
                second: $second,
            }
        };
    }
    class!(Simple as "SimpleClass", -9062339996046009959, #[java(rename = "Byte")] byte: i8, id: i32);
    exchange("simple", &Simple { byte: 0, id: 42 });

    pair!(A, B, A, Option<Box<B>>);
    let inner = Pair {
        first: "x".to_owned(),
        second: Some(Box::new([1])),
    };
    exchange(
        "generic",
        &Pair {
            first: 7,
            second: Some(Box::new(inner)),
        },
    );
}

#[test]
fn the_crate_under_another_name_or_without_the_facade() {
    use javaser as renamed;

    #[derive(renamed::JavaSerializable, Debug, PartialEq)]
    #[java(crate = "renamed", class = "Marker")]
    #[serial_version_uid(1)]
    struct Renamed;

    #[derive(javaser_derive::JavaSerializable, Debug, PartialEq)]
    #[java(crate = "javaser_core", class = "Marker")]
    #[serial_version_uid(1)]
    struct CoreOnly;

    exchange("unit", &Renamed);
    exchange("unit", &CoreOnly);
}

#[no_implicit_prelude]
#[allow(dead_code, non_camel_case_types, non_upper_case_globals)]
mod shadowed {
    struct Option;
    struct Some;
    struct None;
    struct Result;
    struct Ok;
    struct Err;
    struct Box;
    struct Vec;
    struct String;
    struct Default;
    struct Sized;
    struct Error;
    struct bool;
    struct usize;
    struct str;
    struct i64;
    mod core {}
    mod std {}
    mod javaser {}
    const out: () = ();
    const input: () = ();
    const value: () = ();
    const this: () = ();

    use ::core::prelude::v1::derive;

    #[derive(::javaser::JavaSerializable)]
    #[java(alias = "Old", accept_uid(2), deny_unknown_fields)]
    #[serial_version_uid(1)]
    pub struct Pair<A, B> {
        pub first: A,
        #[java(alias = "other")]
        pub second: B,
        #[transient]
        pub out: u64,
    }

    #[derive(::javaser::JavaSerializable)]
    pub enum Level {
        VeryHigh,
    }

    #[derive(::javaser::JavaSerializable)]
    #[java(transparent)]
    pub struct Wrapped(pub Level);

    #[derive(::javaser::JavaSerializable)]
    #[java(one_of)]
    pub enum Either {
        Ok(Wrapped),
        Err(i32),
        Some {
            #[java(extends)]
            base: Pair<i32, i32>,
            out: i32,
            r#type: ::core::marker::PhantomData<u32>,
        },
        None,
    }

    #[derive(::javaser::JavaSerializable)]
    struct Child {
        #[java(extends)]
        base: Pair<i32, i32>,
        #[java(default)]
        input: ::std::string::String,
    }
}

#[test]
fn a_module_with_the_prelude_shadowed() {
    use crate::support::{read, writes};
    use shadowed::{Either, Pair};

    let pair: Pair<i32, Pair<String, Vec<i32>>> = read("generic").unwrap();
    assert_eq!((pair.first, pair.out), (7, 0));
    writes("generic", &pair);
    writes("enum-root", &read::<Either>("enum-root").unwrap());
}

#[test]
fn types_with_destructors_discriminants_and_conditional_fields() {
    #[derive(javaser::JavaSerializable, Debug, PartialEq)]
    #[serial_version_uid(1)]
    struct Account {
        /// A doc comment is an attribute too.
        user_name: String,
        #[cfg(false)]
        absent: usize,
        #[cfg_attr(test, java(rename = "id"))]
        number: i64,
    }

    impl Drop for Account {
        fn drop(&mut self) {
            self.user_name.clear();
        }
    }

    #[derive(javaser::JavaSerializable, Debug, PartialEq)]
    #[repr(u8)]
    enum Level {
        Low = 9,
        VeryHigh = 0,
    }

    #[derive(javaser::JavaSerializable, Debug, PartialEq)]
    enum NoConstants {}

    exchange(
        "account",
        &Account {
            user_name: "ada".into(),
            number: 7,
        },
    );
    exchange("enum-root", &Level::VeryHigh);
    exchange("null", &None::<NoConstants>);
}
