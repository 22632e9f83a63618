//! `serialVersionUID`s, declared and computed.

use javaser::{
    ErrorKind, Externalizable, JavaSerializable, ObjectInput, ObjectOutput, Result, WriteObject,
};

use crate::support::*;

#[derive(JavaSerializable, Debug, Default, PartialEq)]
#[java(class = "Uids$Empty")]
struct Empty;

#[test]
fn the_default_uid_is_the_jdks() {
    #[derive(JavaSerializable, Debug, Default, PartialEq)]
    #[java(class = "Uids$Mixed")]
    struct Mixed {
        zulu: i64,
        alpha: Option<String>,
        grid: Option<Box<[Vec<i32>]>>,
        names: Option<Vec<String>>,
        next: Option<Box<Mixed>>,
        größe: Option<i32>,
        #[transient]
        cache: i32,
    }

    #[derive(JavaSerializable, Debug, Default, PartialEq)]
    #[java(class = "Uids$Child")]
    struct Child {
        #[java(extends)]
        base: Empty,
        age: i32,
    }

    #[derive(JavaSerializable, Debug, Default, PartialEq)]
    #[java(class = "Uids$Generic")]
    struct Generic<T> {
        item: Option<T>,
    }

    #[derive(JavaSerializable, Debug, Default, PartialEq)]
    #[java(package_private)]
    struct Local {
        count: i32,
    }

    exchange("uid-empty", &Empty);
    exchange("uid-mixed", &Mixed::default());
    exchange("uid-child", &Child::default());
    exchange("uid-generic", &Generic::<String>::default());
    exchange("uid-generic", &Generic::<i32>::default());
    exchange("uid-package-private", &Local::default());
}

#[test]
fn the_default_uid_of_classes_with_hooks() {
    #[derive(JavaSerializable, Debug, Default, PartialEq)]
    #[java(class = "Uids$Hooked", write_object)]
    struct Hooked {
        count: i32,
    }

    impl WriteObject for Hooked {
        fn write_object(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
            out.default_write_object(self)
        }
    }

    #[derive(JavaSerializable, Debug, Default, PartialEq)]
    #[java(class = "Uids$External")]
    #[externalizable]
    struct External {
        count: i32,
    }

    impl Externalizable for External {
        fn write_external(&self, _: &mut ObjectOutput<'_>) -> Result<()> {
            Ok(())
        }

        fn read_external(&mut self, _: &mut ObjectInput<'_>) -> Result<()> {
            Ok(())
        }
    }

    exchange("uid-hooked", &Hooked::default());
    exchange("uid-external", &External::default());
}

#[test]
fn adding_a_field_changes_the_default_uid() {
    #[derive(JavaSerializable)]
    #[java(class = "Uids$Empty")]
    struct Grown {
        added: i32,
    }
    let (old, new) = (Empty::serial_version_uid(), Grown::serial_version_uid());
    let cure = format!("#[serial_version_uid({old})]");
    fails(
        read::<Grown>("uid-empty"),
        ErrorKind::InvalidClass,
        &["Uids$Empty", &new.to_string(), &cure],
    );

    let refusal = format!(
        "java.io.InvalidClassException: Uids$Empty; local class incompatible: stream classdesc \
         serialVersionUID = {new}, local class serialVersionUID = {old}"
    );
    JAVA.assert_answer(
        "describe",
        &javaser::to_vec(&Grown { added: 0 }).unwrap(),
        &refusal,
    );
}

#[test]
fn spellings_of_a_declared_uid() {
    macro_rules! uid {
        ($($spelling:tt)+) => {{
            #[derive(JavaSerializable)]
            #[serial_version_uid $($spelling)+]
            struct Class;
            assert_eq!(Class::class_name(), "Class");
            Class::serial_version_uid()
        }};
    }
    assert_eq!(uid!((-42)), -42);
    assert_eq!(uid!((-42L)), -42);
    assert_eq!(uid!((1_000l)), 1000);
    assert_eq!(uid!(= 42), 42);
    assert_eq!(uid!((0x2A)), 42);
    assert_eq!(uid!((-0x2AL)), -42);
    assert_eq!(uid!((0xFFFFFFFFFFFFFFFFL)), -1);
    assert_eq!(uid!((-9223372036854775808)), i64::MIN);
}
