//! A superclass that is not serializable is a transient field. `Default` is its constructor, and
//! the subclass saves by hand what it wants to keep.

use javaser::{JavaSerializable, ObjectInput, ObjectOutput, ReadObject, Result, WriteObject};

#[derive(Debug, PartialEq)]
struct Device {
    location: String,
    online: bool,
}

impl Default for Device {
    fn default() -> Self {
        Self {
            location: "unknown".into(),
            online: false,
        }
    }
}

#[derive(JavaSerializable, Debug, Default, PartialEq)]
#[java(class = "com.example.Printer", write_object, read_object)]
#[serial_version_uid(1)]
pub(crate) struct Printer {
    #[transient]
    device: Device,
    pages: i32,
}

impl WriteObject for Printer {
    fn write_object(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
        out.default_write_object(self)?;
        out.write_utf(&self.device.location)
    }
}

impl ReadObject for Printer {
    fn read_object(&mut self, input: &mut ObjectInput<'_>) -> Result<()> {
        input.default_read_object(self)?;
        self.device.location = input.read_utf()?;
        Ok(())
    }
}

pub(crate) fn printer(online: bool) -> Printer {
    Printer {
        device: Device {
            location: "hall".into(),
            online,
        },
        pages: 120,
    }
}

pub(crate) fn main() -> Result<()> {
    let restored: Printer = javaser::from_slice(&javaser::to_vec(&printer(true))?)?;
    println!("the location was saved, and `online` starts afresh: {restored:?}");
    assert_eq!(restored, printer(false));
    Ok(())
}
