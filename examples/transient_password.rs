//! Saves a login to a file. Its password is transient, and never reaches the disk.

use std::fs::{self, File};

use javaser::{JavaSerializable, Result};

#[derive(JavaSerializable, Debug, PartialEq)]
#[java(class = "com.example.Login")]
#[serial_version_uid(1)]
pub(crate) struct Login {
    user_name: String,
    #[transient]
    password: Option<String>,
}

pub(crate) fn login() -> Login {
    Login {
        user_name: "ada".into(),
        password: Some("open sesame".into()),
    }
}

pub(crate) fn main() -> Result<()> {
    let path = std::env::temp_dir().join(format!("login-{}.ser", std::process::id()));
    javaser::to_writer(File::create_new(&path)?, &login())?;

    let restored: Login = javaser::from_reader(File::open(&path)?)?;
    println!("saved    {:?}\nrestored {restored:?}", login());
    assert_eq!(
        restored,
        Login {
            password: None,
            ..login()
        }
    );
    Ok(fs::remove_file(path)?)
}
