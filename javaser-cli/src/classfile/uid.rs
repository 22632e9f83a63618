//! The default serialVersionUID (Java Object Serialization Specification, 4.6).

use noak::AccessFlags as Flags;
use sha1::{Digest, Sha1};

use super::file::{ClassFile, Name};
use crate::failure::Result;

const ACCESS: Flags = Flags::PUBLIC.union(Flags::PRIVATE).union(Flags::PROTECTED);
const MEMBER: Flags = ACCESS.union(Flags::STATIC).union(Flags::FINAL);
const FIELD: Flags = MEMBER.union(Flags::VOLATILE).union(Flags::TRANSIENT);
const METHOD: Flags = MEMBER
    .union(Flags::SYNCHRONIZED)
    .union(Flags::NATIVE)
    .union(Flags::ABSTRACT)
    .union(Flags::STRICT);
const CLASS: Flags = Flags::PUBLIC
    .union(Flags::FINAL)
    .union(Flags::INTERFACE)
    .union(Flags::ABSTRACT);

pub fn default_uid(file: &ClassFile<'_>) -> Result<i64> {
    let mut digest = Summary(Sha1::new());
    digest.text(&dotted(file.name));
    let mut flags = file.modifiers()? & CLASS;
    if flags.contains(Flags::INTERFACE) {
        flags.set(
            Flags::ABSTRACT,
            file.methods.iter().any(|method| method.name != b"<clinit>"),
        );
    }
    digest.flags(flags);

    let mut interfaces: Vec<_> = file.interfaces.iter().map(|name| dotted(name)).collect();
    interfaces.sort_by_cached_key(|name| order(name));
    interfaces.iter().for_each(|name| digest.text(name));

    let mut fields: Vec<_> = file.fields.iter().collect();
    fields.sort_by_cached_key(|field| order(field.name));
    for field in fields {
        let flags = field.flags & FIELD;
        if !(flags.contains(Flags::PRIVATE) && flags.intersects(Flags::STATIC | Flags::TRANSIENT)) {
            digest.member(field.name, flags, field.descriptor);
        }
    }

    // The static initializer comes first and the constructors next, whatever the other names are.
    let mut methods: Vec<_> = file.methods.iter().collect();
    methods.sort_by_cached_key(|method| {
        (
            method.name != b"<clinit>",
            method.name != b"<init>",
            order(method.name),
            order(method.descriptor),
        )
    });
    for method in methods {
        let flags = method.flags & METHOD;
        if method.name == b"<clinit>" {
            digest.member(method.name, Flags::STATIC, b"()V");
        } else if !flags.contains(Flags::PRIVATE) {
            // Unlike a field's, a method's descriptor is hashed with dots.
            digest.member(method.name, flags, &dotted(method.descriptor));
        }
    }

    let hash = digest.0.finalize();
    Ok(i64::from_le_bytes(std::array::from_fn(|index| hash[index])))
}

fn replaced(name: Name<'_>, from: u8, to: u8) -> Vec<u8> {
    let replace = |&byte| if byte == from { to } else { byte };
    name.iter().map(replace).collect()
}

fn dotted(name: Name<'_>) -> Vec<u8> {
    replaced(name, b'/', b'.')
}

/// Java sorts strings by UTF-16 unit. Modified UTF-8 has that order, but for NUL, which is C0 80.
fn order(name: Name<'_>) -> Vec<u8> {
    replaced(name, 0xc0, 0)
}

/// Hashes what a `DataOutputStream` would write.
struct Summary(Sha1);

impl Summary {
    fn text(&mut self, text: Name<'_>) {
        // It came from a class file, where its length has 16 bits too.
        self.0.update((text.len() as u16).to_be_bytes());
        self.0.update(text);
    }

    fn flags(&mut self, flags: Flags) {
        self.0.update(u32::from(flags.bits()).to_be_bytes());
    }

    fn member(&mut self, name: Name<'_>, flags: Flags, descriptor: Name<'_>) {
        self.text(name);
        self.flags(flags);
        self.text(descriptor);
    }
}
