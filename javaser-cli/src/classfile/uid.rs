//! The default serialVersionUID (Java Object Serialization Specification, 4.6).

use cafebabe::attributes::AttributeData;
use cafebabe::{AccessFlags as Flags, ClassFile};
use sha1::{Digest, Sha1};

use super::parse::dotted;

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

pub fn default_uid(file: &ClassFile<'_>) -> i64 {
    let mut digest = Summary(Sha1::new());
    digest.text(&dotted(&file.this_class));
    digest.flags(class_flags(file));

    let mut interfaces: Vec<_> = file.interfaces.iter().map(|name| dotted(name)).collect();
    interfaces.sort_by_cached_key(|name| utf16(name));
    interfaces.iter().for_each(|name| digest.text(name));

    let mut fields: Vec<_> = file.fields.iter().collect();
    fields.sort_by_cached_key(|field| utf16(&field.name));
    for field in fields {
        let flags = Flags::from_bits_truncate(field.access_flags.bits()) & FIELD;
        if !(flags.contains(Flags::PRIVATE) && flags.intersects(Flags::STATIC | Flags::TRANSIENT)) {
            digest.member(&field.name, flags, &field.descriptor.to_string());
        }
    }

    // The static initializer comes first and the constructors next, whatever the other names are.
    let mut methods: Vec<_> = file
        .methods
        .iter()
        .map(|method| (method, method.descriptor.to_string()))
        .collect();
    methods.sort_by_cached_key(|(method, descriptor)| {
        (
            method.name != "<clinit>",
            method.name != "<init>",
            utf16(&method.name),
            utf16(descriptor),
        )
    });
    for (method, descriptor) in methods {
        let flags = Flags::from_bits_truncate(method.access_flags.bits()) & METHOD;
        if method.name == "<clinit>" {
            digest.member("<clinit>", Flags::STATIC, "()V");
        } else if !flags.contains(Flags::PRIVATE) {
            // Unlike a field's, a method's descriptor is hashed with dots.
            digest.member(&method.name, flags, &dotted(&descriptor));
        }
    }

    let hash = digest.0.finalize();
    i64::from_le_bytes(std::array::from_fn(|index| hash[index]))
}

/// The modifiers that reflection reports, which for a nested class are in `InnerClasses`.
fn class_flags(file: &ClassFile<'_>) -> Flags {
    let nested = file
        .attributes
        .iter()
        .find_map(|attribute| match &attribute.data {
            AttributeData::InnerClasses(entries) => entries
                .iter()
                .find(|entry| entry.inner_class_info == *file.this_class),
            _ => None,
        });
    let bits = nested.map_or(file.access_flags.bits(), |entry| entry.access_flags.bits());
    let mut flags = Flags::from_bits_truncate(bits) & CLASS;
    if flags.contains(Flags::INTERFACE) {
        flags.set(
            Flags::ABSTRACT,
            file.methods.iter().any(|method| method.name != "<clinit>"),
        );
    }
    flags
}

/// Java sorts strings by UTF-16 unit.
fn utf16(text: &str) -> Vec<u16> {
    text.encode_utf16().collect()
}

/// Hashes what a `DataOutputStream` would write.
struct Summary(Sha1);

impl Summary {
    fn text(&mut self, text: &str) {
        let encoded = simd_cesu8::mutf8::encode(text);
        // It came from a class file, where its length has 16 bits too.
        self.0.update((encoded.len() as u16).to_be_bytes());
        self.0.update(encoded);
    }

    fn flags(&mut self, flags: Flags) {
        self.0.update(u32::from(flags.bits()).to_be_bytes());
    }

    fn member(&mut self, name: &str, flags: Flags, descriptor: &str) {
        self.text(name);
        self.flags(flags);
        self.text(descriptor);
    }
}
