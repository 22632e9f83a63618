//! Fields that cannot be superclasses.

use javaser::{Externalizable, JavaSerializable, ObjectInput, ObjectOutput, Result};

#[derive(JavaSerializable)]
struct NotAClass {
    #[java(extends)]
    base: String,
}

#[derive(JavaSerializable)]
#[derive(Default)]
#[externalizable]
struct External;

impl Externalizable for External {
    fn write_external(&self, _: &mut ObjectOutput<'_>) -> Result<()> {
        Ok(())
    }

    fn read_external(&mut self, _: &mut ObjectInput<'_>) -> Result<()> {
        Ok(())
    }
}

#[derive(JavaSerializable)]
struct NotExternal {
    #[java(extends)]
    base: External,
}

fn main() {}
