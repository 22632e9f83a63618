//! Classes that the caller describes, and custom data that the caller reads.

use javaser::catalogue::{ClassLayout, Datum};
use javaser::document::CustomData;
use javaser::{
    Document, ErrorKind, JavaSerializable, ObjectInput, ReadObject, ReadOptions, Result, Value,
};

use crate::{case, library};

fn described(ledger: ClassLayout) -> Document {
    let options = ReadOptions::new()
        .class_layout("Jdk$Page", ClassLayout::list().contents_of("rows"))
        .class_layout("Jdk$Ledger", ledger);
    Document::from_slice_with(&javaser_testkit::fixture("libraries", "jdk"), &options).unwrap()
}

fn ledger(each: &[Datum]) -> ClassLayout {
    ClassLayout::map().skip(&[Datum::Utf]).counted(each)
}

#[test]
fn a_layout_serves_nodes_and_their_copies() {
    let document = described(ledger(&[Datum::Object, Datum::Long]));
    let page = case(&document, "raw page").to_value().unwrap();
    assert_eq!(page.node().at(1).unwrap().as_str().unwrap(), "b");
    assert_eq!(page.node().extras()[0].0, "number");
    assert_eq!(
        case(&document, "raw ledger").get("b").unwrap().as_i64(),
        Some(98)
    );
}

#[test]
fn a_layout_that_does_not_account_for_the_data_is_not_applied() {
    for each in [
        &[Datum::Object, Datum::Int][..],
        &[Datum::Object],
        &[Datum::Long, Datum::Object],
        &[],
    ] {
        assert_eq!(case(&described(ledger(each)), "raw ledger").shape(), None);
    }
}

#[test]
fn only_a_subclass_in_the_same_library_adds_no_fields() -> Result<()> {
    let options =
        ReadOptions::new().class_layout("com.example.Box", ClassLayout::value().field("value"));
    let mutable = "org.apache.commons.lang3.mutable.MutableInt";
    for (class, superclass, added) in [
        ("com.example.Labelled", "com.example.Box", 1),
        ("org.apache.kafka.Labelled", mutable, 1),
        ("org.apache.commons.lang3.Labelled", mutable, 0),
    ] {
        let base = Value::object(superclass, 1).field("value", 5);
        let object = Value::object(class, 1).field("label", "a").extends(base);
        let document = Document::from_slice_with(&javaser::to_vec(&object.build()?)?, &options)?;
        assert_eq!(document.root()?.extras()[0].0, "label", "{class}");
        assert_eq!(document.root()?.added_fields().len(), added, "{class}");
    }
    Ok(())
}

#[test]
fn custom_data_has_a_reader() -> Result<()> {
    #[derive(Default, JavaSerializable)]
    #[java(class = "Jdk$Ledger", read_object)]
    #[serial_version_uid(1)]
    struct Ledger(#[transient] CustomData);

    impl ReadObject for Ledger {
        fn read_object(&mut self, input: &mut ObjectInput<'_>) -> Result<()> {
            CustomData::read(input).map(|data| self.0 = data)
        }
    }

    let Ledger(data) = case(&library("jdk"), "raw ledger").to()?;
    let mut reader = data.reader();
    assert_eq!(
        reader.read_object::<String>().unwrap_err().kind(),
        ErrorKind::TypeMismatch
    );
    assert_eq!(reader.read_utf()?, "v1");
    assert_eq!(reader.read_long().unwrap_err().kind(), ErrorKind::Eof);
    assert_eq!(reader.read_int()?, 2);
    for (key, value) in [("a", 97), ("b", 98)] {
        assert!(reader.has_more() && reader.read_object::<i32>().is_err());
        assert_eq!(
            (reader.read_object::<String>()?, reader.read_long()?),
            (key.into(), value)
        );
    }
    assert!(!reader.has_more());
    assert_eq!(
        reader.read_object::<String>().unwrap_err().kind(),
        ErrorKind::Eof
    );
    Ok(())
}
