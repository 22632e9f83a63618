//! `Externalizable`, under both protocols.

use javaser::document::CustomData;
use javaser::{
    ErrorKind, Externalizable, JavaSerializable, ObjectInput, ObjectOutput, ObjectOutputStream,
    Protocol, Result, WriteOptions,
};

use crate::shapes::Animal;
use crate::support::*;

#[derive(JavaSerializable, Debug, Default, PartialEq)]
#[java(class = "Externals$Packet")]
#[externalizable]
#[serial_version_uid(1)]
pub struct Packet {
    id: u32,
    text: String,
    next: Option<Box<Packet>>,
}

impl Externalizable for Packet {
    fn write_external(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
        out.write_int(self.id.cast_signed())?;
        out.write_object(&self.next)?;
        out.write_utf(&self.text)
    }

    fn read_external(&mut self, input: &mut ObjectInput<'_>) -> Result<()> {
        self.id = input.read_int()?.cast_unsigned();
        self.next = input.read_object()?;
        self.text = input.read_utf()?;
        Ok(())
    }
}

fn packet() -> Packet {
    let next = Packet {
        id: 2,
        text: "two".into(),
        next: None,
    };
    Packet {
        id: 1,
        text: "one".into(),
        next: Some(Box::new(next)),
    }
}

#[test]
fn protocol_2() {
    exchange("external", &packet());
}

#[test]
fn protocol_1() -> Result<()> {
    let options = WriteOptions::new().protocol(Protocol::V1);
    let mut out = ObjectOutputStream::with_options(Vec::new(), &options)?;
    out.write_object(&packet())?;
    out.write_int(3)?;
    JAVA.assert_written("external-v1", &out.finish()?);

    let mut input = open("external-v1");
    assert_eq!(input.read_object::<Packet>()?, packet());
    assert_eq!(input.read_int()?, 3);
    every_cut_is_eof::<Packet>(&javaser::to_vec_with(&packet(), &options)?);
    Ok(())
}

#[test]
fn protocol_1_data_cannot_be_skipped() {
    open("external").skip_object().unwrap();
    let message = open("external-v1").skip_object().unwrap_err().to_string();
    assert!(message.contains("Externals$Packet"), "{message}");
}

#[test]
fn a_subclass_writes_one_run_of_data() {
    #[derive(JavaSerializable, Debug, Default, PartialEq)]
    #[java(class = "Externals$Urgent")]
    #[externalizable]
    #[serial_version_uid(2)]
    struct Urgent {
        #[java(extends)]
        packet: Packet,
        priority: i8,
    }

    impl Externalizable for Urgent {
        fn write_external(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
            self.packet.write_external(out)?;
            out.write_byte(self.priority)
        }

        fn read_external(&mut self, input: &mut ObjectInput<'_>) -> Result<()> {
            self.packet.read_external(input)?;
            self.priority = input.read_byte()?;
            Ok(())
        }
    }

    exchange(
        "external-subclass",
        &Urgent {
            packet: Packet::default(),
            priority: 9,
        },
    );
}

#[test]
fn a_serializable_superclass_is_described_but_not_written() {
    #[derive(JavaSerializable, Debug, Default, PartialEq)]
    #[java(class = "Externals$Tagged")]
    #[externalizable]
    #[serial_version_uid(1)]
    struct Tagged {
        #[java(extends)]
        animal: Animal,
    }

    impl Externalizable for Tagged {
        fn write_external(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
            fails(
                out.default_write_object(self),
                ErrorKind::NotSerializable,
                &["write_object"],
            );
            out.write_byte(self.animal.legs as i8)
        }

        fn read_external(&mut self, input: &mut ObjectInput<'_>) -> Result<()> {
            assert!(input.read_fields().is_err());
            self.animal.legs = input.read_byte()?.into();
            Ok(())
        }
    }

    let animal = Animal {
        name: String::new(),
        legs: 4,
    };
    exchange("external-over-serializable", &Tagged { animal });
}

/// Reads only the first `int`.
macro_rules! brief {
    ($name:ident, $class:literal) => {
        #[derive(JavaSerializable, Debug, Default, PartialEq)]
        #[java(class = $class)]
        #[externalizable]
        #[serial_version_uid(1)]
        struct $name(i32);

        impl Externalizable for $name {
            fn write_external(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
                out.write_int(self.0)
            }

            fn read_external(&mut self, input: &mut ObjectInput<'_>) -> Result<()> {
                input.read_int().map(|id| self.0 = id)
            }
        }
    };
}

#[test]
fn unread_external_data_is_skipped() {
    brief!(Brief, "Externals$Packet");
    assert_eq!(reads::<Brief>("external"), Brief(1));
}

#[test]
fn serializable_and_externalizable_versions_do_not_mix() {
    #[derive(JavaSerializable)]
    #[java(class = "Externals$Packet")]
    #[serial_version_uid(1)]
    struct Plain;
    brief!(Marker, "Marker");

    fails(
        read::<Plain>("external"),
        ErrorKind::InvalidClass,
        &["xternalizable"],
    );
    fails(
        read::<Marker>("unit"),
        ErrorKind::InvalidClass,
        &["xternalizable"],
    );
}

#[test]
fn protocol_1_data_cannot_be_kept_unread() {
    #[derive(JavaSerializable, Default)]
    #[java(class = "Externals$Packet", accept_uid(any))]
    #[externalizable]
    struct Opaque(#[transient] CustomData);

    impl Externalizable for Opaque {
        fn write_external(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
            self.0.write(out)
        }

        fn read_external(&mut self, input: &mut ObjectInput<'_>) -> Result<()> {
            self.0 = CustomData::read(input)?;
            Ok(())
        }
    }

    assert!(
        !open("external")
            .read_object::<Opaque>()
            .unwrap()
            .0
            .is_empty()
    );
    let outcome = open("external-v1").read_object::<Opaque>();
    fails(outcome, ErrorKind::InvalidClass, &["protocol 1"]);
}
