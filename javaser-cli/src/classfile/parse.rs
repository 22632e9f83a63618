//! From the bytes of a class file to a [`Class`].

use std::collections::HashMap;

use noak::AccessFlags as Flags;

use super::file::{ClassFile, Member, damaged, dotted, text};
use super::{Class, Field, Hook, JavaType, Kind, code, uid};
use crate::failure::Result;

pub fn parse(bytes: &[u8]) -> Result<Class> {
    let file = ClassFile::read(bytes)?;
    let kind = kind(&file);
    let mut fields = instance_fields(&file)?;
    let mut has_unknown_fields = false;
    if let Some(persistent) = static_final(&file, "serialPersistentFields")
        && kind != Kind::Record
        && persistent.flags.contains(Flags::PRIVATE)
        && persistent.descriptor == b"[Ljava/io/ObjectStreamField;"
    {
        match code::stream_fields(&file, persistent.name)? {
            Some(declared) => fields = persistent_fields(declared, &fields),
            None => has_unknown_fields = true,
        }
    }

    let method = |name: &str, descriptor: &str| {
        file.methods.iter().find(|method| {
            (method.name, method.descriptor) == (name.as_bytes(), descriptor.as_bytes())
                && !method.flags.contains(Flags::STATIC)
        })
    };
    let write_object = method("writeObject", "(Ljava/io/ObjectOutputStream;)V")
        .filter(|method| kind != Kind::Record && method.flags.contains(Flags::PRIVATE));
    let write_external = method("writeExternal", "(Ljava/io/ObjectOutput;)V");
    let hook = |method: Option<_>| method.map(|method| code::hook(&file, method)).transpose();
    let enum_constants = file
        .fields
        .iter()
        .filter(|field| field.flags.contains(Flags::ENUM));

    Ok(Class {
        name: dotted(file.name),
        superclass: file.superclass.map(dotted),
        interfaces: file.interfaces.iter().copied().map(dotted).collect(),
        kind,
        uid: serial_version_uid(&file, kind)?,
        fields,
        has_unknown_fields,
        write_object: hook(write_object)?,
        has_empty_write_external: hook(write_external)? == Some(Hook::Nothing),
        has_write_replace: method("writeReplace", "()Ljava/lang/Object;").is_some(),
        enum_constants: enum_constants.map(|field| text(field.name)).collect(),
    })
}

fn kind(file: &ClassFile<'_>) -> Kind {
    match file.superclass {
        _ if file.flags.contains(Flags::INTERFACE) => Kind::Interface,
        Some(b"java/lang/Enum") => Kind::Enum,
        Some(b"java/lang/Record") => Kind::Record,
        _ if file.flags.contains(Flags::ENUM) => Kind::EnumConstant,
        _ if file.flags.contains(Flags::ABSTRACT) => Kind::Abstract,
        _ => Kind::Concrete,
    }
}

fn serial_version_uid(file: &ClassFile<'_>, kind: Kind) -> Result<Option<i64>> {
    if matches!(kind, Kind::Enum | Kind::EnumConstant) || file.name == b"java/lang/Enum" {
        return Ok(Some(0));
    }
    // The JVM takes any field that widens to `long`, and ignores one of another type.
    let declared = static_final(file, "serialVersionUID")
        .filter(|field| matches!(field.descriptor, b"J" | b"I" | b"S" | b"C" | b"B"));
    match declared {
        Some(field) => match file.constant(field)? {
            None => code::assigned_constant(file, field.name),
            constant => Ok(constant),
        },
        None if kind == Kind::Record => Ok(Some(0)),
        None => uid::default_uid(file).map(Some),
    }
}

fn static_final<'f, 'a>(file: &'f ClassFile<'a>, name: &str) -> Option<&'f Member<'a>> {
    file.fields.iter().find(|field| {
        field.name == name.as_bytes() && field.flags.contains(Flags::STATIC | Flags::FINAL)
    })
}

fn instance_fields(file: &ClassFile<'_>) -> Result<Vec<Field>> {
    let mut stored = code::stored(file)?;
    file.fields
        .iter()
        .filter(|field| !field.flags.contains(Flags::STATIC))
        .map(|field| {
            let name = text(field.name);
            let erased = JavaType::from_descriptor(&text(field.descriptor))
                .ok_or_else(|| damaged(format_args!("the field {name} has no valid type")))?;
            let signature = file.signature(field)?;
            Ok(Field {
                name,
                generic: signature
                    .and_then(|signature| JavaType::parse(&text(signature)))
                    .unwrap_or_else(|| erased.clone()),
                erased,
                transient: field.flags.contains(Flags::TRANSIENT),
                stored: stored.remove(field.name).unwrap_or_default(),
            })
        })
        .collect()
}

/// An instance field of the same name and type lends its generic signature.
fn persistent_fields(declared: Vec<(String, JavaType)>, instance_fields: &[Field]) -> Vec<Field> {
    let mut by_name: HashMap<_, _> = instance_fields
        .iter()
        .map(|field| (&*field.name, field))
        .collect();
    let field = |(name, erased): (String, JavaType)| match by_name.remove(&*name) {
        Some(same) if same.erased == erased => Field {
            transient: false,
            ..same.clone()
        },
        _ => Field::plain(&name, erased),
    };
    declared.into_iter().map(field).collect()
}
