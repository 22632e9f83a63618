//! A married couple travels as a proxy of two names, and `read_resolve` rebuilds the cycle.

use std::cell::RefCell;
use std::rc::Rc;

use javaser::{Error, JavaSerializable, ReadResolve, Result, WriteReplace};

/// Not serializable at all.
#[derive(Default)]
struct Person {
    name: String,
    spouse: Option<Rc<RefCell<Person>>>,
}

#[derive(JavaSerializable)]
#[java(
    class = "com.example.Partner",
    write_replace,
    read_resolve,
    resolved_from(Marriage)
)]
pub(crate) struct Partner {
    #[transient]
    person: Rc<RefCell<Person>>,
}

#[derive(JavaSerializable)]
#[java(class = "com.example.Partner$Marriage", record)]
pub(crate) struct Marriage {
    name: String,
    spouse_name: String,
}

impl Partner {
    pub(crate) fn marry(name: String, spouse_name: String) -> Self {
        let person = Rc::new(RefCell::new(Person { name, spouse: None }));
        let spouse = Person {
            name: spouse_name,
            spouse: Some(Rc::clone(&person)),
        };
        person.borrow_mut().spouse = Some(Rc::new(RefCell::new(spouse)));
        Self { person }
    }

    fn spouse(&self) -> Self {
        let person = self
            .person
            .borrow()
            .spouse
            .clone()
            .expect("`marry` sets it");
        Self { person }
    }

    fn name(&self) -> String {
        self.person.borrow().name.clone()
    }
}

impl WriteReplace for Partner {
    type Replacement = Marriage;

    fn write_replace(&self) -> Result<Marriage> {
        Ok(Marriage {
            name: self.name(),
            spouse_name: self.spouse().name(),
        })
    }
}

impl ReadResolve<Partner> for Marriage {
    fn read_resolve(self) -> Result<Partner> {
        Ok(Partner::marry(self.name, self.spouse_name))
    }
}

/// Runs only if a stream holds a `Partner` itself, which would not have been through `marry`.
impl ReadResolve for Partner {
    fn read_resolve(self) -> Result<Self> {
        Err(Error::invalid_object("a Partner travels as its Marriage"))
    }
}

pub(crate) fn main() -> Result<()> {
    let bytes = javaser::to_vec(&Partner::marry("Marie".into(), "Pierre".into()))?;
    let marie: Partner = javaser::from_slice(&bytes)?;
    assert!(Rc::ptr_eq(&marie.spouse().spouse().person, &marie.person));
    println!(
        "{} and {} are married again",
        marie.name(),
        marie.spouse().name()
    );
    Ok(())
}
