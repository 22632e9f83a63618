//! An `Externalizable` class writes all its own data: here a colour in three bytes.

use javaser::{Externalizable, JavaSerializable, ObjectInput, ObjectOutput, Result};

#[derive(JavaSerializable, Debug, Default, PartialEq)]
#[java(class = "com.example.Colour")]
#[serial_version_uid(1)]
#[externalizable]
pub(crate) struct Colour {
    name: String,
    rgb: [u8; 3],
}

impl Externalizable for Colour {
    fn write_external(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
        out.write_utf(&self.name)?;
        out.write_all(&self.rgb)
    }

    fn read_external(&mut self, input: &mut ObjectInput<'_>) -> Result<()> {
        self.name = input.read_utf()?;
        input.read_fully(&mut self.rgb)
    }
}

pub(crate) fn orange() -> Colour {
    Colour {
        name: "orange".into(),
        rgb: [0xff, 0xa5, 0x00],
    }
}

pub(crate) fn main() -> Result<()> {
    let bytes = javaser::to_vec(&orange())?;
    let restored: Colour = javaser::from_slice(&bytes)?;
    println!("{} bytes: {restored:?}", bytes.len());
    assert_eq!(restored, orange());
    Ok(())
}
