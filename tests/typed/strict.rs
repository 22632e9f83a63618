//! `deny_missing_fields` and `ReadOptions::strict`.

use javaser::{ErrorKind, FromJava, JavaSerializable, ReadOptions, Result, Value, from_slice_with};

use crate::support::*;

fn strictly<T: FromJava>(case: &str) -> Result<T> {
    from_slice_with(&JAVA.bytes(case), &ReadOptions::new().strict())
}

/// Declares Java's `Customer` with all its fields, and perhaps more.
macro_rules! customer {
    ($(#[$meta:meta])* { $($more:tt)* }) => {
        #[derive(JavaSerializable, Default)]
        #[serial_version_uid(5)]
        $(#[$meta])*
        struct Customer { age: i32, points: i64, full_name: String, home: Option<Value>, $($more)* }
    };
}

#[test]
fn deny_missing_fields_refuses_zero_and_none() {
    customer!(#[java(deny_missing_fields)] { rank: i32, email: Option<String> });
    let words = ["2 ways", "`rank`", "`email`", "use #[java(default)]"];
    let error = fails(
        read::<Customer>("customer"),
        ErrorKind::InvalidClass,
        &words,
    );
    assert!(!error.to_string().contains("Option"), "{error}");
}

#[test]
fn deny_missing_fields_allows_unknown_fields_and_defaults() {
    #[derive(JavaSerializable, Debug, PartialEq)]
    #[java(deny_missing_fields)]
    #[serial_version_uid(5)]
    struct Customer {
        age: i32,
        #[java(default)]
        rank: i32,
    }
    assert_eq!(reads::<Customer>("customer"), Customer { age: 36, rank: 0 });
}

#[test]
fn deny_missing_fields_reaches_the_variants_of_an_enum() {
    #[derive(JavaSerializable)]
    #[java(one_of, deny_missing_fields)]
    enum Party {
        #[serial_version_uid(5)]
        Customer { age: i32, rank: i32 },
    }
    fails(
        read::<Party>("customer"),
        ErrorKind::InvalidClass,
        &["`rank`"],
    );
}

#[test]
fn strict_reads_what_agrees() {
    customer!({
        #[java(default)]
        rank: i32,
    });
    assert_eq!(strictly::<Customer>("customer").unwrap().points, 99);
}

#[test]
fn strict_lists_absent_and_unknown_fields() {
    #[derive(JavaSerializable)]
    #[serial_version_uid(5)]
    struct Customer {
        age: i32,
        pionts: i64,
        #[java(with = javaser::with::LinkedList)]
        tags: Option<Vec<String>>,
    }
    assert_eq!(read::<Customer>("customer").unwrap().pionts, 0);
    let words = [
        "4 ways",
        r#"rename = "points""#,
        "no field `tags`",
        "unknown field `String fullName`; declare it as String",
        "unknown field `Object home`; declare it as Value",
    ];
    fails(
        strictly::<Customer>("customer"),
        ErrorKind::InvalidClass,
        &words,
    );
}

#[test]
fn strict_reaches_superclasses() {
    #[derive(JavaSerializable)]
    #[serial_version_uid(3)]
    struct Truck {
        axles: i32,
    }
    let words = [
        "`String plate` of Vehicle",
        "`int serial` of Machine",
        "extends",
    ];
    fails(strictly::<Truck>("truck"), ErrorKind::InvalidClass, &words);

    #[derive(JavaSerializable, Default)]
    struct Plain {
        rank: i32,
    }

    #[derive(JavaSerializable, Default)]
    #[java(write_object, read_object, persistent_fields(rank: i32))]
    #[serial_version_uid(1)]
    struct Named;
    both_hooks!(
        Named,
        |_this, out| out.put_fields()?.write(),
        |_this, input| input.read_fields()?
    );

    #[derive(JavaSerializable, Default)]
    #[java(read_object_no_data)]
    struct Ready {
        rank: i32,
    }
    impl javaser::ReadObjectNoData for Ready {
        fn read_object_no_data(&mut self) -> Result<()> {
            self.rank = 4;
            Ok(())
        }
    }

    macro_rules! absent {
        ($($base:ty),*) => {$({
            customer!({ #[java(extends)] base: $base });
            read::<Customer>("customer").unwrap();
            fails(strictly::<Customer>("customer"), ErrorKind::InvalidClass, &["nothing gives `rank`"]);
        })*};
    }
    absent!(Plain, Named);
    customer!({
        #[java(extends)]
        base: Ready,
    });
    assert_eq!(strictly::<Customer>("customer").unwrap().base.rank, 4);
}

#[test]
fn strict_reaches_default_read_object() {
    customer!(#[java(read_object)] { rank: i32 });
    read_hook!(Customer, |this, input| input.default_read_object(this)?);
    assert_eq!(read::<Customer>("customer").unwrap().age, 36);
    fails(
        strictly::<Customer>("customer"),
        ErrorKind::InvalidClass,
        &["`rank`"],
    );
}

#[test]
fn strict_reaches_read_fields() {
    customer!(#[java(read_object)] { rank: i32 });
    read_hook!(Customer, |this, input| {
        let mut fields = input.read_fields()?;
        assert_eq!(fields.get_or("rank", 5)?, 5);
        this.rank = fields.get("rank")?;
    });
    assert_eq!(read::<Customer>("customer").unwrap().rank, 0);
    fails(
        strictly::<Customer>("customer"),
        ErrorKind::InvalidClass,
        &["`rank`"],
    );
}

#[test]
fn strict_leaves_our_own_layouts_alone() {
    /// As Java 6 has it, with no `script` or `extensions`, and with a field that no JDK has.
    #[derive(JavaSerializable)]
    #[java(class = "java.util.Locale")]
    #[serial_version_uid(9149081749638150636)]
    struct Locale {
        hashcode: i32,
        language: String,
        country: String,
        variant: String,
        later: i64,
    }
    let old = Locale {
        hashcode: -1,
        language: "de".into(),
        country: "CH".into(),
        variant: String::new(),
        later: 1,
    };
    let bytes = javaser::to_vec(&old).unwrap();
    let locale: javaser::jdk::Locale =
        from_slice_with(&bytes, &ReadOptions::new().strict()).unwrap();
    assert_eq!(locale.to_string(), "de_CH");
}
