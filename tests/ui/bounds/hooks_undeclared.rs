//! Each hook implemented but not declared.

use javaser::*;

#[derive(JavaSerializable)]
struct Plain;

#[derive(JavaSerializable)]
struct Proxy;

impl WriteObject for Plain {
    fn write_object(&self, _: &mut ObjectOutput<'_>) -> Result<()> {
        unreachable!()
    }
}

impl ReadObject for Plain {
    fn read_object(&mut self, _: &mut ObjectInput<'_>) -> Result<()> {
        unreachable!()
    }
}

impl ReadObjectNoData for Plain {
    fn read_object_no_data(&mut self) -> Result<()> {
        unreachable!()
    }
}

impl WriteReplace for Plain {
    type Replacement = i32;

    fn write_replace(&self) -> Result<i32> {
        unreachable!()
    }
}

impl ReadResolve for Plain {
    fn read_resolve(self) -> Result<Self> {
        unreachable!()
    }
}

impl ValidateObject for Plain {
    fn validate_object(&self) -> Result<()> {
        unreachable!()
    }
}

impl Externalizable for Plain {
    fn write_external(&self, _: &mut ObjectOutput<'_>) -> Result<()> {
        unreachable!()
    }

    fn read_external(&mut self, _: &mut ObjectInput<'_>) -> Result<()> {
        unreachable!()
    }
}

impl ReadResolve<Plain> for Proxy {
    fn read_resolve(self) -> Result<Plain> {
        unreachable!()
    }
}

fn main() {}
