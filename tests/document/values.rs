//! `Value` inside typed data.

use std::collections::HashMap;
use std::rc::Rc;

use javaser::document::{CustomData, Kind};
use javaser::{
    Document, ErrorKind, JavaSerializable, ObjectInput, ObjectInputStream, ObjectOutput,
    ObjectOutputStream, ReadObject, Result, Value, WriteObject, from_slice, to_vec,
};
use javaser_testkit::assert_bytes_eq;

use crate::{Line, assert_java_prints, document, fixture, line, readable_fixtures};

#[derive(JavaSerializable, Debug, PartialEq)]
#[java(class = "shop.Shop$Holder")]
#[serial_version_uid(5)]
struct Holder {
    first: Value,
    line: Option<Line>,
    second: Value,
}

#[test]
fn values_share_objects_with_each_other_and_descriptors_with_derived_types() -> Result<()> {
    let holder: Holder = from_slice(&fixture("holder"))?;
    assert_eq!(holder.first.to::<Vec<Line>>()?, [line("tea", 2)]);
    assert_eq!(holder.first, holder.second);
    assert_bytes_eq(&to_vec(&holder)?, &fixture("holder"));
    Ok(())
}

#[test]
fn a_value_reaches_an_object_that_was_read_as_a_derived_type() -> Result<()> {
    let holder: Holder = from_slice(&fixture("holder_typed_first"))?;
    assert!(holder.first.is_null());
    assert_eq!(
        holder.second.to::<Vec<Line>>()?,
        [line("cup", 1), line("cup", 1)]
    );
    assert_eq!(
        holder.second.node().at(0)?.id(),
        holder.second.node().at(1)?.id()
    );
    Ok(())
}

#[test]
fn a_value_reaches_the_object_that_holds_it() -> Result<()> {
    #[derive(JavaSerializable)]
    #[java(class = "shop.Shop$Person")]
    #[serial_version_uid(4)]
    struct Person {
        name: String,
        spouse: Value,
    }

    let ann: Person = from_slice(&fixture("couple"))?;
    assert_eq!(ann.name, "Ann");
    assert_eq!(
        ann.spouse.node(),
        document("couple").root()?.field("spouse")?
    );
    assert_eq!(
        ann.spouse.field("spouse")?.field("spouse")?.id(),
        ann.spouse.node().id()
    );
    Ok(())
}

#[test]
fn a_jvm_reads_a_session_and_a_holder_after_edits() -> Result<()> {
    let mut session: HashMap<String, Value> = from_slice(&fixture("session"))?;
    assert_eq!(
        (session["visits"].as_i64(), session["user"].class_name()),
        (Some(3), Some("shop.Shop$Person"))
    );
    session.insert("visits".into(), 4.into());
    session.insert("theme".into(), "dark".into());
    session
        .get_mut("user")
        .unwrap()
        .edit()
        .field("spouse")?
        .set("name", "Ben")?;

    let written = Document::from_slice(&to_vec(&session)?)?;
    let get = |key| written.root().unwrap().get(key).unwrap();
    assert_eq!(get("saved").at(0)?.id(), get("cart").id());

    let unchanged: Holder = from_slice(&fixture("holder"))?;
    let mut edited: Holder = from_slice(&fixture("holder"))?;
    edited.second.edit().push(Value::of(&line("pot", 3))?)?;

    let mut out = ObjectOutputStream::new(Vec::new())?;
    out.write_object(&session)?;
    out.write_object(&unchanged)?;
    out.write_object(&edited)?;
    let expected = [
        "6 {cart=1 [2xtea], nothing=null, saved=[1 [2xtea], NEW], theme=dark, user=Ann+Ben, visits=4}",
        "Holder [2xtea] 1xcup [2xtea] same",
        "Holder [2xtea] 1xcup [2xtea, 3xpot]",
    ];
    assert_java_prints(&out.finish()?, &expected);
    Ok(())
}

#[test]
fn every_object_of_a_stream_is_written_back_as_it_was() -> Result<()> {
    // Blocks, resets and aborted writes are not values, and a type string is not shared with one.
    let others = ["blocks", "resets", "appended", "late_references"];
    for (name, bytes) in readable_fixtures()
        .filter(|(name, _)| !name.starts_with("aborted") && !others.contains(&&**name))
    {
        println!("{name}");
        let values = ObjectInputStream::new(&bytes[..])?
            .objects()
            .collect::<Result<Vec<Value>>>()?;
        assert!(values.iter().map(Value::node).eq(document(&name).objects()));
        let mut out = ObjectOutputStream::new(Vec::new())?;
        values
            .iter()
            .try_for_each(|value| out.write_object(value))?;
        assert_bytes_eq(&out.finish()?, &bytes);
    }
    Ok(())
}

#[test]
fn a_value_can_be_any_earlier_handle() -> Result<()> {
    let values = ObjectInputStream::new(&fixture("late_references")[..])?
        .objects()
        .collect::<Result<Vec<Value>>>()?;
    assert!(
        values
            .iter()
            .map(Value::node)
            .eq(document("late_references").objects())
    );
    let written = Document::from_slice(&to_vec(&values)?)?;
    assert!(
        written
            .root()?
            .elements()
            .unwrap()
            .eq(values.iter().map(Value::node))
    );
    Ok(())
}

#[test]
fn a_pointer_to_a_descriptor_refers_to_it_again() -> Result<()> {
    let source = document("couple");
    let descriptor = Rc::new(
        source
            .node(source.root()?.class().unwrap().id())
            .to_value()?,
    );
    let values = vec![descriptor.clone(), Rc::new("between".into()), descriptor];
    let written = Document::from_slice(&to_vec(&values)?)?;
    assert_eq!(written.root()?.at(2)?.id(), written.root()?.at(0)?.id());
    Ok(())
}

#[test]
fn an_aborted_value_is_an_error_and_the_next_one_reads() -> Result<()> {
    for (name, bytes) in readable_fixtures().filter(|(name, _)| name.starts_with("aborted")) {
        let mut input = ObjectInputStream::new(&bytes[..])?;
        assert_eq!(
            input.read_object::<Value>().unwrap_err().kind(),
            ErrorKind::WriteAborted,
            "{name}"
        );
        assert_eq!(input.read_object::<Value>()?, Value::from("next"));
    }
    Ok(())
}

#[test]
fn a_value_is_the_last_resort_of_a_one_of() -> Result<()> {
    #[derive(JavaSerializable, Debug, PartialEq)]
    #[java(one_of)]
    enum Attribute {
        Other(Value),
        Count(i32),
    }

    let session: HashMap<String, Option<Attribute>> = from_slice(&fixture("session"))?;
    assert_eq!(session["visits"], Some(Attribute::Count(3)));
    assert!(
        matches!(&session["saved"], Some(Attribute::Other(value)) if value.node().kind() == Kind::Array)
    );
    Ok(())
}

#[test]
fn values_share_constants_and_small_boxes_with_derived_types() -> Result<()> {
    #[derive(JavaSerializable)]
    #[java(class = "shop.Shop$Status")]
    enum Status {
        New,
    }

    let (mut typed, mut mixed) = (
        ObjectOutputStream::new(Vec::new())?,
        ObjectOutputStream::new(Vec::new())?,
    );
    for as_value in [true, false, true] {
        typed
            .write_object(&Status::New)
            .and_then(|()| typed.write_object(&5))?;
        match as_value {
            true => mixed
                .write_object(&Value::of(&Status::New)?)
                .and_then(|()| mixed.write_object(&Value::from(5)))?,
            false => mixed
                .write_object(&Status::New)
                .and_then(|()| mixed.write_object(&5))?,
        }
    }
    assert_bytes_eq(&mixed.finish()?, &typed.finish()?);
    Ok(())
}

#[test]
fn an_unshared_value_is_written_anew() -> Result<()> {
    let value: Value = from_slice(&fixture("order"))?;
    let mut out = ObjectOutputStream::new(Vec::new())?;
    out.write_object(&value)?;
    out.write_unshared(&value)?;
    out.write_object(&value)?;
    let written = Document::from_slice(&out.finish()?)?;
    let [_, first, unshared, again] = written.items()[..] else {
        panic!("{written:?}")
    };
    assert!(first != unshared && first == again);
    Ok(())
}

#[test]
fn custom_data_is_carried_along() -> Result<()> {
    #[derive(JavaSerializable, Default)]
    #[java(class = "java.util.TreeMap", read_object, write_object)]
    #[serial_version_uid(919286545866124006)]
    struct Opaque {
        #[java(declared = "java.util.Comparator")]
        comparator: Value,
        #[transient]
        rest: CustomData,
    }

    impl ReadObject for Opaque {
        fn read_object(&mut self, input: &mut ObjectInput<'_>) -> Result<()> {
            input.default_read_object(self)?;
            CustomData::read(input).map(|rest| self.rest = rest)
        }
    }

    impl WriteObject for Opaque {
        fn write_object(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
            out.default_write_object(self)?;
            self.rest.write(out)
        }
    }

    let bytes = fixture("view_maps");
    let (map, rest) = javaser::take_from_slice::<Opaque>(&bytes)?;
    assert!(!map.rest.is_empty());
    assert_bytes_eq(&to_vec(&map)?, &bytes[..bytes.len() - rest.len()]);
    Ok(())
}

#[test]
fn equality_goes_by_content() -> Result<()> {
    fn is_plain_data<T: Send + Sync + Clone + Default + Eq + 'static>() {}
    is_plain_data::<Value>();
    is_plain_data::<Document>();

    assert_eq!(Value::default(), Value::from(None::<i32>));
    assert_eq!(Value::from(f64::NAN), Value::from(f64::NAN));
    assert_ne!(Value::from(1), Value::from(1_i64));
    assert_eq!(
        Value::of(&line("tea", 2))?,
        Value::object("shop.Shop$Line", 3)
            .field("sku", "tea")
            .field("quantity", 2)
            .build()?
    );
    for other in [line("tea", 3), line("tee", 2)] {
        assert_ne!(Value::of(&line("tea", 2))?, Value::of(&other)?);
    }

    let original: Value = from_slice(&fixture("couple"))?;
    let mut copy = original.clone();
    copy.edit().field("spouse")?.set("name", "Ben")?;
    assert_ne!(copy, original);
    assert_eq!(original, from_slice(&fixture("couple"))?);
    Ok(())
}

#[test]
fn deep_clone_takes_values_that_each_hold_a_large_shared_object() -> Result<()> {
    #[derive(JavaSerializable)]
    struct Holder(Rc<Vec<u8>>);

    let shared = Rc::new(vec![0; 512 << 10]);
    let holders: Vec<_> = (0..220).map(|_| Holder(Rc::clone(&shared))).collect();
    let generous = javaser::ReadOptions::new().max_rework(u64::MAX, 0);
    let values: Vec<Value> = javaser::from_slice_with(&to_vec(&holders)?, &generous)?;
    assert_eq!(javaser::deep_clone(&values)?.len(), 220);
    Ok(())
}
