//! The kinds of type that can be derived, and the attributes that shape their classes.

use javaser::{ErrorKind, JavaSerializable, Result};

use crate::support::*;
use crate::values::{POINT, Point};

#[derive(JavaSerializable, Debug, Default, PartialEq)]
#[serial_version_uid(1)]
pub struct Marker;

#[derive(JavaSerializable, Debug, Default, PartialEq)]
#[serial_version_uid(1)]
pub struct Pair<A, B> {
    pub first: A,
    pub second: B,
}

#[derive(JavaSerializable, Debug, PartialEq)]
pub enum Level {
    Low,
    VeryHigh,
    #[java(rename = "odd")]
    Odd,
}

#[derive(JavaSerializable, Debug, Default, PartialEq)]
#[serial_version_uid(1)]
pub struct Animal {
    pub name: String,
    pub legs: i32,
}

#[derive(JavaSerializable, Debug, PartialEq)]
#[serial_version_uid(2)]
pub struct Dog {
    pub name: String,
    #[java(extends)]
    pub animal: Animal,
}

#[derive(JavaSerializable, Debug, PartialEq)]
#[serial_version_uid(3)]
pub struct Puppy {
    #[java(extends)]
    pub dog: Dog,
    pub weeks: u8,
}

pub fn puppy() -> Puppy {
    let animal = Animal {
        name: "animal".into(),
        legs: 4,
    };
    Puppy {
        dog: Dog {
            name: "dog".into(),
            animal,
        },
        weeks: 9,
    }
}

#[test]
fn unit_structs_and_newtypes() {
    #[derive(JavaSerializable, Debug, PartialEq)]
    #[serial_version_uid(1)]
    struct Meters(f64);

    exchange("unit", &Marker);
    exchange("newtype", &Meters(1.5));
}

#[test]
fn a_transient_field_is_not_written_and_reads_as_its_default() {
    #[derive(JavaSerializable, Debug, PartialEq)]
    #[serial_version_uid(1)]
    struct Account {
        user_name: String,
        id: i64,
        #[transient]
        password: Option<String>,
        #[transient]
        not_serializable: usize,
    }
    let account = |password, not_serializable| Account {
        user_name: "ada".into(),
        id: 7,
        password,
        not_serializable,
    };
    writes("account", &account(Some("secret".into()), 3));
    assert_eq!(reads::<Account>("account"), account(None, 0));
}

#[test]
fn a_transparent_newtype_is_what_it_wraps() {
    #[derive(JavaSerializable, Debug, PartialEq)]
    #[java(transparent)]
    struct Id(i64);

    #[derive(JavaSerializable, Debug, PartialEq)]
    #[java(transparent)]
    struct Name {
        text: String,
    }

    #[derive(JavaSerializable, Debug, PartialEq)]
    #[java(transparent)]
    struct Wrapper<T>(T);

    #[derive(JavaSerializable, Debug, PartialEq)]
    #[serial_version_uid(1)]
    struct Account {
        user_name: Name,
        id: Id,
    }
    exchange(
        "account",
        &Account {
            user_name: Name { text: "ada".into() },
            id: Id(7),
        },
    );
    exchange("root-array", &vec![Wrapper(1), Wrapper(2), Wrapper(3)]);
    exchange("null", &Wrapper(None::<Marker>));
}

#[test]
fn borrowed_fields_can_be_written() {
    #[derive(JavaSerializable)]
    #[serial_version_uid(1)]
    struct Account<'a, 'b> {
        user_name: &'a str,
        id: &'b i64,
    }
    let (name, id) = (String::from("ada"), 7);
    writes(
        "account",
        &Account {
            user_name: &name,
            id: &id,
        },
    );
    let inner = Pair {
        first: "x",
        second: &[1][..],
    };
    writes(
        "generic",
        &Pair {
            first: &7,
            second: &inner,
        },
    );
}

#[test]
fn fields_are_named_and_sorted_as_in_java() {
    #[derive(JavaSerializable, Debug, PartialEq)]
    #[serial_version_uid(1)]
    struct Names {
        #[java(rename = "Apple")]
        apple: String,
        r#type: i32,
        #[java(rename = "SSN")]
        ssn: i32,
        #[java(rename = "$dollar")]
        dollar: i32,
        #[java(rename = "\u{ff21}")]
        wide: i32,
        #[java(rename = "\u{10400}")]
        supplementary: i32,
        line2_text: i32,
        größe: i32,
    }
    let value = Names {
        apple: "object".into(),
        r#type: 1,
        ssn: 2,
        dollar: 3,
        wide: 4,
        supplementary: 5,
        line2_text: 6,
        größe: 7,
    };
    exchange("names", &value);
}

#[test]
fn rename_all() {
    macro_rules! check {
        ($($rule:literal => $field:literal, $constant:literal;)+) => {$({
            #[derive(JavaSerializable)]
            #[java(rename_all = $rule)]
            struct Fields {
                first_field: i32,
            }
            #[derive(JavaSerializable)]
            #[java(rename_all = $rule)]
            enum Constants {
                VeryHigh,
            }
            let bytes = javaser::to_vec(&Fields { first_field: 0 }).unwrap();
            assert!(bytes.ends_with(concat!($field, "xp\0\0\0\0").as_bytes()), $rule);
            let bytes = javaser::to_vec(&Constants::VeryHigh).unwrap();
            assert!(bytes.ends_with($constant.as_bytes()), $rule);
        })+};
    }
    check! {
        "camelCase" => "firstField", "veryHigh";
        "PascalCase" => "FirstField", "VeryHigh";
        "snake_case" => "first_field", "very_high";
        "SCREAMING_SNAKE_CASE" => "FIRST_FIELD", "VERY_HIGH";
        "verbatim" => "first_field", "VeryHigh";
    }

    #[derive(JavaSerializable, Debug, PartialEq)]
    #[java(rename_all = "snake_case")]
    #[serial_version_uid(1)]
    struct Snake {
        first_field: i32,
    }
    exchange("snake", &Snake { first_field: 1 });
}

#[test]
fn declared_types() {
    #[derive(JavaSerializable, Debug, PartialEq)]
    #[serial_version_uid(1)]
    struct Declared {
        #[java(declared = "java.util.Collection")]
        items: Vec<String>,
        #[java(declared = "java.lang.CharSequence")]
        text: String,
        #[java(declared = "java.lang.Number")]
        count: i32,
        #[java(declared = "java.lang.Object")]
        any: Marker,
        #[java(declared = "java.lang.Object[]", with = javaser::with::Array)]
        row: Vec<String>,
    }
    let value = Declared {
        items: vec!["a".into()],
        text: "t".into(),
        count: 5,
        any: Marker,
        row: vec!["r".into()],
    };
    exchange("declared", &value);
}

#[test]
fn an_adapter_stands_in_for_a_foreign_type() {
    struct AsLong;

    impl javaser::with::Adapter<u64> for AsLong {
        type Java = i64;

        fn to_java(value: &u64) -> Result<i64> {
            i64::try_from(*value).map_err(javaser::Error::invalid_object)
        }

        fn from_java(value: i64) -> Result<u64> {
            u64::try_from(value).map_err(javaser::Error::invalid_object)
        }
    }

    #[derive(JavaSerializable, Debug, PartialEq)]
    #[serial_version_uid(1)]
    struct Account {
        user_name: String,
        #[java(with = AsLong)]
        id: u64,
    }
    let account = |id| Account {
        user_name: "ada".into(),
        id,
    };
    exchange("account", &account(7));
    let error = fails(
        javaser::to_vec(&account(u64::MAX)),
        ErrorKind::InvalidObject,
        &[],
    );
    assert_eq!(error.path(), "Account.id");
    let negative = patch(&JAVA.bytes("account"), &7_i64.to_be_bytes(), &[0xff; 8]);
    let error = fails(
        javaser::from_slice::<Account>(&negative),
        ErrorKind::InvalidObject,
        &[],
    );
    assert_eq!(error.path(), "Account.id");
}

#[test]
fn type_parameters_are_erased_to_object() {
    #[derive(JavaSerializable, Debug, PartialEq)]
    #[serial_version_uid(1)]
    struct Crate<T: Copy = Point, const N: usize = 0>
    where
        T: PartialEq,
    {
        nothing: Option<T>,
        items: Vec<T>,
        #[transient]
        marker: std::marker::PhantomData<[T; N]>,
    }
    let inner = Pair {
        first: "x".to_owned(),
        second: vec![1],
    };
    exchange(
        "generic",
        &Pair {
            first: 7,
            second: inner,
        },
    );
    let value: Crate = Crate {
        nothing: None,
        items: vec![POINT],
        marker: Default::default(),
    };
    exchange("generic-containers", &value);
}

#[test]
fn a_parameter_used_only_by_a_transient_field_need_not_be_serializable() {
    #[derive(JavaSerializable, Debug, PartialEq)]
    #[serial_version_uid(1)]
    struct Marker<T> {
        #[transient]
        cache: Option<T>,
    }
    exchange("unit", &Marker::<usize> { cache: None });
}

#[test]
fn recursive_types() {
    #[derive(JavaSerializable, Debug, PartialEq)]
    #[serial_version_uid(1)]
    struct Link {
        value: i32,
        next: Option<Box<Self>>,
    }
    let link = |value, next| Some(Box::new(Link { value, next }));
    exchange("linked", &link(1, link(2, link(3, None))));
}

#[test]
fn recursion_through_transparent_newtypes() {
    #[derive(JavaSerializable, Debug, PartialEq)]
    #[java(transparent)]
    struct Nested(Vec<Nested>);
    exchange(
        "nested-lists",
        &Nested(vec![Nested(vec![]), Nested(vec![Nested(vec![])])]),
    );

    #[derive(JavaSerializable, Debug, PartialEq)]
    #[java(transparent)]
    struct Next(Option<Box<Link>>);

    #[derive(JavaSerializable, Debug, PartialEq)]
    #[serial_version_uid(1)]
    struct Link {
        value: i32,
        next: Next,
    }
    let link = |value, next| Next(Some(Box::new(Link { value, next })));
    exchange("linked", &link(1, link(2, link(3, Next(None)))));
}

#[test]
fn a_record_has_uid_zero_and_accepts_any() {
    #[derive(JavaSerializable, Debug, PartialEq)]
    #[java(record)]
    struct Range {
        low: i32,
        high: i32,
        label: String,
    }
    let range = Range {
        low: 1,
        high: 9,
        label: "r".into(),
    };
    exchange("record", &range);
    let other = patch(&JAVA.bytes("record"), b"Range\0", b"Range\x07");
    assert_eq!(javaser::from_slice::<Range>(&other).unwrap(), range);
    JAVA.assert_answer("record", &other, "ok");
}

#[test]
fn superclasses_come_first_and_keep_their_hidden_fields() {
    exchange("hierarchy", &puppy());
}

#[test]
fn enum_constants_are_shared_and_so_are_their_names() {
    #[derive(JavaSerializable, Debug, PartialEq)]
    enum Tide {
        Low,
    }
    exchange("enum-root", &Level::VeryHigh);

    let levels = [Level::Low, Level::VeryHigh, Level::Low, Level::Odd];
    let bytes = stream(|out| {
        levels
            .iter()
            .try_for_each(|level| out.write_object(level))?;
        out.write_object(&Tide::Low)
    });
    JAVA.assert_written("enums", &bytes);
    let mut input = open("enums");
    for level in levels {
        assert_eq!(input.read_object::<Level>().unwrap(), level);
    }
    assert_eq!(input.read_object::<Tide>().unwrap(), Tide::Low);
}

#[test]
fn generic_types_can_be_recursive_and_can_be_superclasses() -> Result<()> {
    #[derive(JavaSerializable, Debug, PartialEq)]
    struct Tree<T> {
        value: T,
        branches: Vec<Branch<T>>,
    }

    #[derive(JavaSerializable, Debug, PartialEq)]
    struct Branch<T> {
        #[java(extends)]
        tree: Tree<T>,
    }

    let leaf = Tree {
        value: 2,
        branches: vec![],
    };
    let tree = Tree {
        value: 1,
        branches: vec![Branch { tree: leaf }],
    };
    assert_eq!(javaser::deep_clone(&tree)?, tree);
    Ok(())
}
