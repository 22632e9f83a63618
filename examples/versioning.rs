//! A class and its next version read each other, because they declare the same UID.

use javaser::{JavaSerializable, Result};

#[derive(JavaSerializable, Debug, PartialEq)]
#[java(class = "com.example.Contact")]
#[serial_version_uid(1)]
pub(crate) struct Contact {
    name: String,
    fax: Option<String>,
}

/// Drops `fax`, and adds two fields.
#[derive(JavaSerializable, Debug, PartialEq)]
#[java(class = "com.example.Contact")]
#[serial_version_uid(1)]
pub(crate) struct NextContact {
    name: String,
    starred: bool,
    #[java(default = english)]
    language: String,
}

fn english() -> String {
    "en".into()
}

pub(crate) fn old() -> Contact {
    Contact {
        name: "Ada".into(),
        fax: Some("555-0100".into()),
    }
}

pub(crate) fn main() -> Result<()> {
    let next: NextContact = javaser::from_slice(&javaser::to_vec(&old())?)?;
    println!("the next version reads the old as {next:?}");
    assert_eq!(
        next,
        NextContact {
            name: "Ada".into(),
            starred: false,
            language: english()
        }
    );

    let back: Contact = javaser::from_slice(&javaser::to_vec(&next)?)?;
    println!("the old version reads the next as {back:?}");
    assert_eq!(back, Contact { fax: None, ..old() });
    Ok(())
}
