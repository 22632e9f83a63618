//! Samples of what the derive and the streams write.

use std::cell::RefCell;
use std::rc::Rc;

use javaser::{
    Externalizable, JavaSerializable, ObjectInput, ObjectInputStream, ObjectOutput,
    ObjectOutputStream, ReadObject, Result, WriteObject, from_slice, to_vec,
};

use crate::{Stored, object};

#[derive(Debug, PartialEq, JavaSerializable)]
#[java(class = "stored.Base", package_private)]
struct Base {
    id: i64,
}

#[derive(Debug, PartialEq, JavaSerializable)]
enum Status {
    ReadyToShip,
    HTTPError2,
}

#[derive(Debug, PartialEq, JavaSerializable)]
#[java(record)]
struct Point {
    x_offset: i32,
}

#[derive(Debug, PartialEq, JavaSerializable)]
#[java(one_of, class = "stored.Shape")]
enum Shape {
    Point(Point),
    Base(Base),
}

#[derive(Debug, PartialEq, JavaSerializable)]
struct Newtype<T>(T);

#[derive(Debug, PartialEq, JavaSerializable)]
#[java(transparent)]
struct Metres(f64);

pub fn shapes(stored: &mut Stored) {
    let pascal = object!(
        #[java(rename_all = "PascalCase")]
        Pascal { user_id2: i32 = 2 }
    );
    stored.value("renamed", pascal);
    let shapes = object!(Shapes {
        #[java(extends)]
        base: Base = Base { id: 7 },
        r#type: Status = Status::ReadyToShip,
        last_2_states: Box<[Status]> = [Status::HTTPError2].into(),
        größe_cm: Metres = Metres(1.5),
        first: Shape = Shape::Point(Point { x_offset: -1 }),
        second: Shape = Shape::Base(Base { id: 8 }),
        generic: Newtype<i32> = Newtype(3),
        #[java(rename = "SSN", declared = "java.lang.CharSequence")]
        ssn: String = "078".into(),
        #[transient]
        cache: u64 = 0,
    });
    stored.value("shapes", shapes);
}

/// Writes its custom data before its fields, or after them.
#[derive(Debug, Default, PartialEq, JavaSerializable)]
#[java(write_object, read_object)]
struct Counter<const DATA_FIRST: bool> {
    step: i32,
    name: String,
    #[transient]
    hits: i64,
}

impl<const DATA_FIRST: bool> WriteObject for Counter<DATA_FIRST> {
    fn write_object(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
        if DATA_FIRST {
            out.write_long(self.hits)?;
            return out.default_write_object(self);
        }
        out.default_write_object(self)?;
        out.write_long(self.hits)
    }
}

impl<const DATA_FIRST: bool> ReadObject for Counter<DATA_FIRST> {
    fn read_object(&mut self, input: &mut ObjectInput<'_>) -> Result<()> {
        if DATA_FIRST {
            self.hits = input.read_long()?;
            return input.default_read_object(self);
        }
        input.default_read_object(self)?;
        self.hits = input.read_long()?;
        Ok(())
    }
}

#[derive(Debug, Default, PartialEq, JavaSerializable)]
#[externalizable]
struct Colour {
    name: String,
}

impl Externalizable for Colour {
    fn write_external(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
        out.write_utf(&self.name)
    }

    fn read_external(&mut self, input: &mut ObjectInput<'_>) -> Result<()> {
        self.name = input.read_utf()?;
        Ok(())
    }
}

pub fn hooks(stored: &mut Stored) {
    fn counter<const DATA_FIRST: bool>() -> Counter<DATA_FIRST> {
        let (step, name, hits) = (2, "home".into(), 1 << 40);
        Counter { step, name, hits }
    }

    stored.value("fields-first", counter::<false>());
    stored.value("data-first", counter::<true>());
    stored.value("externalizable", Colour { name: "red".into() });
}

pub fn graph(stored: &mut Stored) -> Result<()> {
    #[derive(Default, JavaSerializable)]
    struct Node {
        label: Rc<str>,
        next: Option<Rc<RefCell<Node>>>,
    }

    let node = |label, next| Rc::new(RefCell::new(Node { label, next }));
    let label = Rc::<str>::from("ring");
    let first = node(label.clone(), None);
    first.borrow_mut().next = Some(node(label, Some(first.clone())));
    stored.stream("ring", &to_vec(&first)?, |bytes| {
        let first: Rc<RefCell<Node>> = from_slice(bytes)?;
        let second = first.borrow().next.clone().unwrap();
        assert!(!Rc::ptr_eq(&first, &second));
        assert!(Rc::ptr_eq(&first, second.borrow().next.as_ref().unwrap()));
        assert!(Rc::ptr_eq(&first.borrow().label, &second.borrow().label));
        assert_eq!(&*first.borrow().label, "ring");
        Ok(())
    });
    Ok(())
}

pub fn several_items(stored: &mut Stored) -> Result<()> {
    let two_blocks = [0x78; 1030];
    let mut out = ObjectOutputStream::new(Vec::new())?;
    out.write_object(&Base { id: 1 })?;
    out.write_all(&two_blocks)?;
    out.reset()?;
    out.write_int(-2)?;
    out.write_unshared(&Base { id: 3 })?;
    stored.stream("several-items", &out.finish()?, |bytes| {
        let mut input = ObjectInputStream::new(bytes)?;
        assert_eq!(input.read_object::<Base>()?.id, 1);
        let mut data = [0; 1030];
        input.read_fully(&mut data)?;
        assert_eq!((data, input.read_int()?), (two_blocks, -2));
        assert_eq!(input.read_unshared::<Base>()?.id, 3);
        assert!(!input.has_more()?);
        Ok(())
    });
    Ok(())
}
