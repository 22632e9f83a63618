//! Hooks of generic types, with the bounds on their impls and none on the struct.

use std::sync::{Mutex, Weak};

use javaser::{
    Error, ErrorKind, Externalizable, FromJava, JavaSerializable, ObjectInput, ObjectOutput,
    ReadObject, ReadResolve, Result, ToJava, ValidateObject, WriteObject, WriteReplace, deep_clone,
};

use crate::support::*;

#[derive(JavaSerializable, Debug, Default, PartialEq)]
#[java(write_object, read_object)]
struct Custom<T> {
    items: Vec<T>,
    #[transient]
    extra: T,
}

impl<T: ToJava> WriteObject for Custom<T> {
    fn write_object(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
        out.default_write_object(self)?;
        out.write_object(&self.extra)
    }
}

impl<T: FromJava + Default> ReadObject for Custom<T> {
    fn read_object(&mut self, input: &mut ObjectInput<'_>) -> Result<()> {
        input.default_read_object(self)?;
        self.extra = input.read_object()?;
        Ok(())
    }
}

#[derive(JavaSerializable, Debug, Default, PartialEq)]
#[externalizable]
struct External<T>(T);

impl<T: ToJava + FromJava> Externalizable for External<T> {
    fn write_external(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
        out.write_object(&self.0)
    }

    fn read_external(&mut self, input: &mut ObjectInput<'_>) -> Result<()> {
        self.0 = input.read_object()?;
        Ok(())
    }
}

#[derive(JavaSerializable, Debug, PartialEq)]
#[java(write_replace, resolved_from(Ends<T>), validate_object)]
struct Range<T> {
    low: T,
    high: T,
}

#[derive(JavaSerializable)]
struct Ends<T>([T; 2]);

impl<T: ToJava + Clone> WriteReplace for Range<T> {
    type Replacement = Ends<T>;

    fn write_replace(&self) -> Result<Ends<T>> {
        Ok(Ends([self.low.clone(), self.high.clone()]))
    }
}

impl<T> ReadResolve<Range<T>> for Ends<T> {
    fn read_resolve(self) -> Result<Range<T>> {
        let [low, high] = self.0;
        Ok(Range { low, high })
    }
}

impl<T: PartialOrd> ValidateObject for Range<T> {
    fn validate_object(&self) -> Result<()> {
        match self.low <= self.high {
            true => Ok(()),
            false => Err(Error::invalid_object("backwards")),
        }
    }
}

#[test]
fn each_hook_runs() -> Result<()> {
    let custom = Custom {
        items: vec![1, 2],
        extra: 3,
    };
    assert_eq!(deep_clone(&custom)?, custom);
    let external = External("text".to_owned());
    assert_eq!(deep_clone(&external)?, external);

    let (low, high) = (0.5, 1.5);
    assert_eq!(deep_clone(&Range { low, high })?, Range { low, high });
    let backwards = Range {
        low: high,
        high: low,
    };
    fails(
        deep_clone(&backwards),
        ErrorKind::InvalidObject,
        &["backwards"],
    );
    Ok(())
}

#[test]
fn writing_needs_only_the_bounds_of_the_writing_hook() -> Result<()> {
    let bytes = javaser::to_vec(&Custom {
        items: vec!["a"],
        extra: "b",
    })?;
    assert_eq!(javaser::from_slice::<Custom<String>>(&bytes)?.extra, "b");
    Ok(())
}

#[test]
fn a_weak_pointer_to_a_lock_needs_no_bounds() -> Result<()> {
    #[derive(JavaSerializable)]
    struct Child<T>(Weak<Mutex<T>>);

    assert!(
        deep_clone(&Child::<String>(Weak::new()))?
            .0
            .upgrade()
            .is_none()
    );
    Ok(())
}
