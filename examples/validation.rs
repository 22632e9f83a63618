//! A stream does not go through constructors, so `validate_object` checks what they would.

use javaser::{Error, ErrorKind, JavaSerializable, Result, ValidateObject};

#[derive(JavaSerializable, Debug, PartialEq)]
#[java(class = "com.example.Percentage", validate_object)]
#[serial_version_uid(1)]
pub(crate) struct Percentage(pub(crate) i32);

impl ValidateObject for Percentage {
    fn validate_object(&self) -> Result<()> {
        match self.0 {
            0..=100 => Ok(()),
            other => Err(Error::invalid_object(format!(
                "{other} is not a percentage"
            ))),
        }
    }
}

pub(crate) fn tampered() -> Result<Vec<u8>> {
    let mut bytes = javaser::to_vec(&Percentage(15))?;
    *bytes.last_mut().expect("the value comes last") = 200;
    Ok(bytes)
}

pub(crate) fn main() -> Result<()> {
    assert_eq!(javaser::deep_clone(&Percentage(15))?, Percentage(15));

    let error = javaser::from_slice::<Percentage>(&tampered()?).unwrap_err();
    println!("refused: {error}");
    assert_eq!(error.kind(), ErrorKind::InvalidObject);
    Ok(())
}
