//! The default `serialVersionUID` (section 4.6 of the specification).
//!
//! Stored streams depend on these numbers, so what goes into them can never change.

use sha1_smol::Sha1;

use super::{Definition, Form};
use crate::wire::mutf8;

const PUBLIC: i32 = 0x001;
const PRIVATE: i32 = 0x002;
const FINAL: i32 = 0x010;
const ABSTRACT: i32 = 0x400;

/// The UID of the class that has these fields private and one constructor without arguments, and
/// that implements `Serializable`, or `Externalizable` with its two methods.
pub(super) fn of_class(class: &Definition) -> i64 {
    let access = if class.public { PUBLIC } else { 0 };
    let external = class.form == Form::Externalizable;
    let mut digest = Digest::new(class.name, access);
    digest.text(if external {
        "java.io.Externalizable"
    } else {
        "java.io.Serializable"
    });
    for field in class.fields {
        digest.member(field.name, PRIVATE, &field.ty.signature());
    }
    digest.member("<init>", access, "()V");
    if external {
        digest.member("readExternal", PUBLIC, "(Ljava.io.ObjectInput;)V");
        digest.member("writeExternal", PUBLIC, "(Ljava.io.ObjectOutput;)V");
    }
    digest.finish()
}

/// The UID of an array class, which is as visible as its innermost element type.
pub(crate) fn of_array(name: &str, public: bool) -> i64 {
    Digest::new(name, FINAL | ABSTRACT | if public { PUBLIC } else { 0 }).finish()
}

struct Digest(Sha1);

impl Digest {
    fn new(class: &str, modifiers: i32) -> Self {
        let mut digest = Self(Sha1::new());
        digest.text(class);
        digest.0.update(&modifiers.to_be_bytes());
        digest
    }

    fn text(&mut self, text: &str) {
        let encoded = mutf8::encode(text);
        self.0.update(&(encoded.len() as u16).to_be_bytes());
        self.0.update(&encoded);
    }

    fn member(&mut self, name: &str, modifiers: i32, signature: &str) {
        self.text(name);
        self.0.update(&modifiers.to_be_bytes());
        self.text(signature);
    }

    fn finish(self) -> i64 {
        let hash = self.0.digest().bytes();
        i64::from_le_bytes(std::array::from_fn(|i| hash[i]))
    }
}
