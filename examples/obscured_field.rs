//! `write_object` and `read_object` store a field in another form.
//!
//! This hides it from a glance at the file, and is not encryption.

use javaser::{JavaSerializable, ObjectInput, ObjectOutput, ReadObject, Result, WriteObject};

const MASK: i32 = 0x5a5a_5a5a;

#[derive(JavaSerializable, Debug, Default, PartialEq)]
#[java(class = "com.example.Card", write_object, read_object)]
#[serial_version_uid(1)]
pub(crate) struct Card {
    holder: String,
    #[transient]
    pin: i32,
}

impl WriteObject for Card {
    fn write_object(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
        out.default_write_object(self)?;
        out.write_int(self.pin ^ MASK)
    }
}

impl ReadObject for Card {
    fn read_object(&mut self, input: &mut ObjectInput<'_>) -> Result<()> {
        input.default_read_object(self)?;
        self.pin = input.read_int()? ^ MASK;
        Ok(())
    }
}

pub(crate) fn card() -> Card {
    Card {
        holder: "Ada".into(),
        pin: 1815,
    }
}

pub(crate) fn main() -> Result<()> {
    let bytes = javaser::to_vec(&card())?;
    assert!(
        !bytes
            .windows(4)
            .any(|window| window == card().pin.to_be_bytes())
    );

    let restored: Card = javaser::from_slice(&bytes)?;
    println!("the PIN is not in the bytes, but comes back: {restored:?}");
    assert_eq!(restored, card());
    Ok(())
}
