//! Each hook implemented but not declared, on a generic type.

use javaser::*;

#[derive(JavaSerializable)]
struct Generic<T>(T);

#[derive(JavaSerializable)]
struct Proxy<T>(T);

impl<T> WriteObject for Generic<T> {
    fn write_object(&self, _: &mut ObjectOutput<'_>) -> Result<()> {
        unreachable!()
    }
}

impl<T> ReadObject for Generic<T> {
    fn read_object(&mut self, _: &mut ObjectInput<'_>) -> Result<()> {
        unreachable!()
    }
}

impl<T> ReadObjectNoData for Generic<T> {
    fn read_object_no_data(&mut self) -> Result<()> {
        unreachable!()
    }
}

impl<T> WriteReplace for Generic<T> {
    type Replacement = i32;

    fn write_replace(&self) -> Result<i32> {
        unreachable!()
    }
}

impl<T> ReadResolve for Generic<T> {
    fn read_resolve(self) -> Result<Self> {
        unreachable!()
    }
}

impl<T> ValidateObject for Generic<T> {
    fn validate_object(&self) -> Result<()> {
        unreachable!()
    }
}

impl<T> Externalizable for Generic<T> {
    fn write_external(&self, _: &mut ObjectOutput<'_>) -> Result<()> {
        unreachable!()
    }

    fn read_external(&mut self, _: &mut ObjectInput<'_>) -> Result<()> {
        unreachable!()
    }
}

impl<T> ReadResolve<Generic<T>> for Proxy<T> {
    fn read_resolve(self) -> Result<Generic<T>> {
        unreachable!()
    }
}

fn main() {}
