//! Two objects that refer to each other keep doing so.

use std::cell::RefCell;
use std::rc::Rc;

use javaser::{JavaSerializable, Result};

#[derive(JavaSerializable, Default)]
#[java(class = "com.example.Person")]
#[serial_version_uid(1)]
pub(crate) struct Person {
    name: String,
    spouse: Option<Rc<RefCell<Person>>>,
}

pub(crate) fn couple() -> Rc<RefCell<Person>> {
    let person = |name: &str, spouse| {
        Rc::new(RefCell::new(Person {
            name: name.into(),
            spouse,
        }))
    };
    let marie = person("Marie", None);
    marie.borrow_mut().spouse = Some(person("Pierre", Some(Rc::clone(&marie))));
    marie
}

pub(crate) fn main() -> Result<()> {
    let bytes = javaser::to_vec(&couple())?;
    let marie: Rc<RefCell<Person>> = javaser::from_slice(&bytes)?;

    // Taking the link breaks the cycle, which Rust would otherwise never free.
    let pierre = marie.borrow_mut().spouse.take().expect("she is married");
    assert!(Rc::ptr_eq(
        pierre.borrow().spouse.as_ref().expect("so is he"),
        &marie
    ));
    println!(
        "{} and {} are still married",
        marie.borrow().name,
        pierre.borrow().name
    );
    Ok(())
}
