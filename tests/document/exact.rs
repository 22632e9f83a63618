//! Nodes as records, and what `define` and the encoder refuse.

use std::collections::HashMap;

use javaser::document::exact::{FieldRecord, FieldValues, LevelRecord, Record};
use javaser::document::{Id, Kind, Utf};
use javaser::{Document, ErrorKind};

use crate::document;

/// A document with the same records, under other ids.
pub fn rebuilt(original: &Document) -> Document {
    let mut copy = Document::new();
    let mut ids: Vec<Id> = original.nodes().filter_map(|node| node.id()).collect();
    let copies: HashMap<Id, Id> = ids
        .iter()
        .rev()
        .map(|&id| (id, copy.reserve().unwrap()))
        .collect();
    let renamed = |id: &mut Id| *id = copies.get(id).copied().unwrap_or(*id);

    ids.retain(|&id| original.node(id).kind() != Kind::Descriptor);
    ids.sort_by_key(|&id| original.node(id).kind() == Kind::Aborted);
    for id in original.classes().map(|class| class.id()).chain(ids) {
        let mut record = original.record(id).unwrap();
        references(&mut record).into_iter().for_each(renamed);
        copy.define(copies[&id], record).unwrap();
    }
    *copy.items_mut() = original.items().to_vec();
    copy.items_mut().iter_mut().for_each(renamed);
    copy
}

fn references(record: &mut Record) -> Vec<&mut Id> {
    match record {
        Record::String { .. } | Record::Block { .. } => Vec::new(),
        Record::Descriptor {
            fields,
            annotation,
            superclass,
            ..
        } => fields
            .iter_mut()
            .map(|field| &mut field.signature)
            .chain(annotation)
            .chain([superclass])
            .collect(),
        Record::ProxyDescriptor {
            annotation: ids,
            superclass: id,
            ..
        }
        | Record::ObjectArray {
            elements: ids,
            descriptor: id,
            ..
        } => ids.iter_mut().chain([id]).collect(),
        Record::Class { descriptor } | Record::PrimitiveArray { descriptor, .. } => {
            vec![descriptor]
        }
        Record::Enum {
            descriptor: a,
            name: b,
            ..
        }
        | Record::Aborted {
            partial: a,
            exception: b,
        } => vec![a, b],
        Record::Object { descriptor, levels } => (levels.iter_mut())
            .flat_map(|level| {
                let fields = level
                    .fields
                    .iter_mut()
                    .flat_map(|fields| &mut fields.objects);
                level
                    .before
                    .iter_mut()
                    .chain(fields)
                    .chain(&mut level.after)
                    .chain([&mut level.descriptor])
            })
            .chain([descriptor])
            .collect(),
    }
}

fn class(name: &str, codes: &[u8]) -> Record {
    class_with(name, codes, Id::NULL)
}

fn class_with(name: &str, codes: &[u8], signature: Id) -> Record {
    let field = |(index, &type_code)| FieldRecord {
        name: format!("f{index}").as_str().into(),
        type_code,
        signature,
    };
    let fields = codes.iter().enumerate().map(field).collect();
    Record::Descriptor {
        name: name.into(),
        uid: 1,
        flags: 2,
        fields,
        annotation: Vec::new(),
        superclass: Id::NULL,
    }
}

fn object(descriptor: Id, primitives: &[u8], objects: &[Id]) -> Record {
    let fields = Some(FieldValues {
        primitives: primitives.to_vec(),
        objects: objects.to_vec(),
    });
    Record::Object {
        descriptor,
        levels: vec![LevelRecord {
            descriptor,
            before: Vec::new(),
            fields,
            after: Vec::new(),
        }],
    }
}

#[test]
fn a_class_is_renamed_wherever_it_is_used() {
    let mut document = document("couple");
    let id = document.root().unwrap().class().unwrap().id();
    let mut record = document.record(id).unwrap();
    let Record::Descriptor { name, uid, .. } = &mut record else {
        panic!("{record:?}")
    };
    (*name, *uid) = ("people.Spouse".into(), 9);
    document.define(id, record).unwrap();

    let read = Document::from_slice(&document.to_vec().unwrap()).unwrap();
    let class = read
        .root()
        .unwrap()
        .field("spouse")
        .unwrap()
        .class()
        .unwrap();
    assert_eq!((class.name(), class.uid()), ("people.Spouse", 9));
}

#[test]
fn define_refuses_what_no_stream_could_hold() {
    let mut document = Document::new();
    let plain = document.add_record(class("A", b"IL")).unwrap();
    let ints = document.add_record(class("[I", b"")).unwrap();
    for (record, message) in [
        (class("A", b"LI"), "must come before"),
        (class("A", b"X"), "type code"),
        (class(&"a".repeat(65_536), b""), "65,535"),
        (object(plain, &[0; 3], &[Id::NULL]), "take 4 bytes, not 3"),
        (
            object(plain, &[0; 4], &[Id::NULL; 2]),
            "1 object fields, not 2",
        ),
        (object(Id::NULL, &[], &[]), "defined first"),
        (
            Record::PrimitiveArray {
                descriptor: ints,
                bytes: vec![0; 5],
            },
            "whole number",
        ),
        (
            Record::ObjectArray {
                descriptor: ints,
                elements: Vec::new(),
                missing: 0,
            },
            "array of objects",
        ),
    ] {
        let error = document.add_record(record).unwrap_err();
        assert!(
            error.kind() == ErrorKind::InvalidObject && error.to_string().contains(message),
            "{error}"
        );
    }
    assert!(
        document
            .define(plain, class("A", b"JL"))
            .unwrap_err()
            .to_string()
            .contains("cannot change")
    );
    assert!(document.define(ints, class("[J", b"")).is_err());
    assert!(
        document
            .define(plain, Record::Class { descriptor: ints })
            .is_err()
    );
    assert!(document.define(Id::NULL, class("A", b"")).is_err());
    assert!(Utf::from_bytes(vec![0xff]).is_err());
}

#[test]
fn the_encoder_refuses_a_graph_that_would_not_parse() {
    let mut document = Document::new();
    let signature = document.add("LA;").unwrap();
    let pair = document
        .add_record(class_with("A", b"LL", signature))
        .unwrap();
    let block = document
        .add_record(Record::Block {
            bytes: vec![1],
            long: false,
        })
        .unwrap();
    let undefined = document.reserve().unwrap();
    for (record, message) in [
        (
            object(pair, &[], &[block, Id::NULL]),
            "A.f0: block data cannot stand",
        ),
        (object(pair, &[], &[Id::NULL, undefined]), "not defined"),
        (
            object(pair, &[], &[Id::NULL, Id::RESET]),
            "a reset cannot stand",
        ),
        (object(pair, &[], &[Id::NULL]), "lacks some"),
        (object(pair, &[], &[Id::CUT]), "cut short"),
        (object(pair, &[], &[Id::CUT, Id::NULL]), "goes on after"),
        (
            Record::Object {
                descriptor: pair,
                levels: Vec::new(),
            },
            "lacks the data",
        ),
        (class("B", b"L"), "B.f0: null is not a type string"),
        (
            Record::Enum {
                descriptor: pair,
                name: signature,
                shared_name: false,
            },
            "not an enum",
        ),
        (Record::Class { descriptor: block }, "class descriptor must"),
        (
            Record::Aborted {
                partial: Id::NULL,
                exception: Id::NULL,
            },
            "no longer ends",
        ),
    ] {
        *document.items_mut() = vec![document.add_record(record).unwrap()];
        let error = document.to_vec().unwrap_err();
        assert!(
            error.kind() == ErrorKind::NotSerializable && error.to_string().contains(message),
            "{error}"
        );
    }
}

#[test]
fn an_annotation_cannot_hold_an_instance_of_its_class() {
    let mut document = Document::new();
    let instance = document.reserve().unwrap();
    let record = Record::ProxyDescriptor {
        interfaces: Vec::new(),
        annotation: vec![instance],
        superclass: Id::NULL,
    };
    let descriptor = document.add_record(record).unwrap();
    document
        .define(
            instance,
            Record::Object {
                descriptor,
                levels: Vec::new(),
            },
        )
        .unwrap();
    document.push(instance).unwrap();
    assert!(
        document
            .to_vec()
            .unwrap_err()
            .to_string()
            .contains("its own annotation")
    );
}
