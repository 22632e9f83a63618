//! Fields by name: `put_fields`, `read_fields` and `persistent_fields`.

use javaser::{ErrorKind, JavaSerializable};

use crate::support::*;

#[test]
fn persistent_fields_can_differ_from_the_structs() {
    #[derive(JavaSerializable, Debug, Default, PartialEq)]
    #[java(write_object, read_object)]
    #[java(persistent_fields(right: i32, left: i32, "the$label": String, alias: String, unset: f64, unsetText: Option<String>))]
    #[serial_version_uid(1)]
    struct Rectangle {
        x: u32,
        width: u32,
        names: (String, String),
    }
    both_hooks!(
        Rectangle,
        |this, out| {
            let mut fields = out.put_fields()?;
            fails(fields.put("top", 0), ErrorKind::NotSerializable, &["top"]);
            fails(
                fields.put("left", 0_i64),
                ErrorKind::NotSerializable,
                &["int", "long"],
            );
            fields.put("the$label", &this.names.0)?;
            fields.put("right", 0)?;
            fields.put("right", (this.x + this.width) as i32)?;
            fields.put("alias", &this.names.1)?;
            fields.put("left", this.x as i32)?;
            fields.write()
        },
        |this, input| {
            let mut fields = input.read_fields()?;
            this.names = (fields.get("the$label")?, fields.get("alias")?);
            this.x = fields.get::<i32>("left")? as u32;
            this.width = fields.get::<i32>("right")? as u32 - this.x;
            assert_eq!(fields.get::<Option<String>>("unsetText")?, None);
            assert_eq!(fields.get::<String>("alias")?, this.names.1);
        }
    );
    exchange(
        "put-fields",
        &Rectangle {
            x: 2,
            width: 3,
            names: ("box".into(), "crate".into()),
        },
    );
}

#[test]
fn read_fields_sees_the_streams_version() {
    #[derive(JavaSerializable, Debug, Default, PartialEq)]
    #[java(read_object)]
    #[serial_version_uid(1)]
    struct After {
        rank: i32,
        title: Option<String>,
        #[transient]
        extra: i64,
    }
    read_hook!(After, |this, input| {
        let mut fields = input.read_fields()?;
        assert!(fields.is_absent("rank") && !fields.is_absent("id"));
        assert_eq!(fields.get::<i32>("rank")?, 0);
        assert_eq!(fields.get_or("rank", 5)?, 5);
        assert_eq!(fields.get::<Option<String>>("title")?, None);
        fails(
            fields.get::<i64>("id"),
            ErrorKind::TypeMismatch,
            &["id", "int"],
        );
        fails(
            fields.get::<i32>("misspelt"),
            ErrorKind::InvalidClass,
            &["misspelt"],
        );
        this.rank = fields.get_or("id", 5)?;
        this.title = fields.get("name")?;
        this.extra = input.read_long()?;
    });
    assert_eq!(
        read::<After>("hook-after").unwrap(),
        After {
            rank: 1,
            title: Some("n".into()),
            extra: 2
        }
    );
}

#[test]
fn fields_written_by_the_old_put_field_write() {
    #[derive(JavaSerializable, Debug, Default, PartialEq)]
    #[java(write_object, read_object)]
    #[serial_version_uid(1)]
    struct OldPut {
        id: i32,
        name: String,
    }
    both_hooks!(
        OldPut,
        |this, out| out
            .write_int(this.id)
            .and_then(|()| out.write_object(&this.name)),
        |this, input| (this.id, this.name) = (input.read_int()?, input.read_object()?)
    );
    let value = OldPut {
        id: 1,
        name: "n".into(),
    };
    assert_eq!(reads::<OldPut>("put-field-write"), value);
    assert_eq!(
        javaser::to_vec(&value).unwrap(),
        JAVA.bytes("put-field-write")
    );
}
