//! From the bytes of a class file to a [`Class`].

use cafebabe::attributes::{AttributeData, AttributeInfo};
use cafebabe::bytecode::Opcode;
use cafebabe::constant_pool::{ConstantPoolItem, LiteralConstant, Loadable};
use cafebabe::{
    ClassAccessFlags, ClassFile, FieldAccessFlags, FieldInfo, MethodAccessFlags, ParseOptions,
};

use super::{Class, Field, JavaType, Kind, uid};
use crate::failure::{Failure, Result};

const STREAM_FIELD: &str = "java/io/ObjectStreamField";

pub fn parse(bytes: &[u8]) -> Result<Class> {
    let read = |with_code| {
        cafebabe::parse_class_with_options(bytes, ParseOptions::default().parse_bytecode(with_code))
            .map_err(|error| Failure::Data(format!("the class file is damaged: {error}")))
    };
    let mut file = read(false)?;
    let assigned_by_code =
        |name| static_final(&file, name).is_some_and(|field| constant(field).is_none());
    if assigned_by_code("serialVersionUID") || assigned_by_code("serialPersistentFields") {
        file = read(true)?;
    }

    let kind = kind(&file);
    let persistent = static_final(&file, "serialPersistentFields").filter(|field| {
        kind != Kind::Record
            && field.access_flags.contains(FieldAccessFlags::PRIVATE)
            && field.descriptor.to_string() == format!("[L{STREAM_FIELD};")
    });
    let mut fields = instance_fields(&file);
    let declared = persistent.map(|_| persistent_fields(&file, &fields));
    let has_unknown_fields = matches!(declared, Some(None));
    if let Some(Some(declared)) = declared {
        fields = declared;
    }
    let has_method = |name, descriptor, flags| {
        file.methods.iter().any(|method| {
            method.name == name
                && method.descriptor.to_string() == descriptor
                && method.access_flags.contains(flags)
                && !method.access_flags.contains(MethodAccessFlags::STATIC)
        })
    };
    let has_write_object = kind != Kind::Record
        && has_method(
            "writeObject",
            "(Ljava/io/ObjectOutputStream;)V",
            MethodAccessFlags::PRIVATE,
        );
    let writes_fields = file.constantpool_iter().any(|item| {
        matches!(item, ConstantPoolItem::MethodRef(method) if matches!(&*method.name_and_type.name, "defaultWriteObject" | "putFields"))
    });
    let enum_constants = file
        .fields
        .iter()
        .filter(|field| field.access_flags.contains(FieldAccessFlags::ENUM));

    Ok(Class {
        name: dotted(&file.this_class),
        superclass: file.super_class.as_deref().map(dotted),
        interfaces: file.interfaces.iter().map(|name| dotted(name)).collect(),
        kind,
        uid: serial_version_uid(&file, kind),
        fields,
        has_unknown_fields,
        has_write_object,
        omits_fields: has_write_object && !writes_fields,
        has_write_replace: has_method(
            "writeReplace",
            "()Ljava/lang/Object;",
            MethodAccessFlags::empty(),
        ),
        enum_constants: enum_constants.map(|field| field.name.to_string()).collect(),
    })
}

pub fn dotted(internal_name: &str) -> String {
    internal_name.replace('/', ".")
}

fn kind(file: &ClassFile<'_>) -> Kind {
    let flags = file.access_flags;
    match file.super_class.as_deref() {
        _ if flags.contains(ClassAccessFlags::INTERFACE) => Kind::Interface,
        Some("java/lang/Enum") => Kind::Enum,
        Some("java/lang/Record") => Kind::Record,
        _ if flags.contains(ClassAccessFlags::ENUM) => Kind::EnumConstant,
        _ if flags.contains(ClassAccessFlags::ABSTRACT) => Kind::Abstract,
        _ => Kind::Concrete,
    }
}

fn serial_version_uid(file: &ClassFile<'_>, kind: Kind) -> Option<i64> {
    if matches!(kind, Kind::Enum | Kind::EnumConstant) || &*file.this_class == "java/lang/Enum" {
        return Some(0);
    }
    // The JVM takes any field that widens to `long`, and ignores one of another type.
    let declared = static_final(file, "serialVersionUID")
        .filter(|field| matches!(&*field.descriptor.to_string(), "J" | "I" | "S" | "C" | "B"));
    match declared {
        Some(field) => constant(field).or_else(|| assigned_constant(file, &field.name)),
        None if kind == Kind::Record => Some(0),
        None => Some(uid::default_uid(file)),
    }
}

fn static_final<'f, 'a>(file: &'f ClassFile<'a>, name: &str) -> Option<&'f FieldInfo<'a>> {
    let flags = FieldAccessFlags::STATIC | FieldAccessFlags::FINAL;
    file.fields
        .iter()
        .find(|field| field.name == name && field.access_flags.contains(flags))
}

fn constant(field: &FieldInfo<'_>) -> Option<i64> {
    field
        .attributes
        .iter()
        .find_map(|attribute| match &attribute.data {
            AttributeData::ConstantValue(literal) => integer(literal),
            _ => None,
        })
}

fn integer(literal: &LiteralConstant<'_>) -> Option<i64> {
    match *literal {
        LiteralConstant::Long(value) => Some(value),
        LiteralConstant::Integer(value) => Some(value.into()),
        _ => None,
    }
}

fn signature<'f>(attributes: &'f [AttributeInfo<'_>]) -> Option<&'f str> {
    attributes
        .iter()
        .find_map(|attribute| match &attribute.data {
            AttributeData::Signature(signature) => Some(&**signature),
            _ => None,
        })
}

/// The static initializer's instructions before it assigns the field, if they run straight
/// through and nothing assigns it again.
fn code_before_assignment<'f, 'a>(
    file: &'f ClassFile<'a>,
    field: &str,
) -> Option<Vec<&'f Opcode<'a>>> {
    let initializer = file
        .methods
        .iter()
        .find(|method| method.name == "<clinit>")?;
    let code = initializer
        .attributes
        .iter()
        .find_map(|attribute| match &attribute.data {
            AttributeData::Code(code) => code.bytecode.as_ref(),
            _ => None,
        })?;
    let assigns = |opcode: &Opcode<'_>| matches!(opcode, Opcode::Putstatic(to) if to.class_name == *file.this_class && to.name_and_type.name == field);
    let opcodes: Vec<_> = code.opcodes.iter().map(|(_, opcode)| opcode).collect();
    let at = opcodes.iter().position(|opcode| assigns(opcode))?;
    let start = opcodes[..at]
        .iter()
        .rposition(|opcode| matches!(opcode, Opcode::Putstatic(_)));
    let statement = &opcodes[start.map_or(0, |previous| previous + 1)..at];
    let branches = statement
        .iter()
        .any(|opcode| matches!(opcode, Opcode::Goto(_)));
    (!branches && !opcodes[at + 1..].iter().any(|opcode| assigns(opcode)))
        .then(|| statement.to_vec())
}

/// `static { serialVersionUID = 7L; }`
fn assigned_constant(file: &ClassFile<'_>, field: &str) -> Option<i64> {
    match code_before_assignment(file, field)?.last()? {
        Opcode::Lconst0 => Some(0),
        Opcode::Lconst1 => Some(1),
        Opcode::Ldc2W(Loadable::LiteralConstant(literal)) => integer(literal),
        _ => None,
    }
}

fn instance_fields(file: &ClassFile<'_>) -> Vec<Field> {
    let fields = file
        .fields
        .iter()
        .filter(|field| !field.access_flags.contains(FieldAccessFlags::STATIC));
    fields
        .map(|field| {
            let erased = JavaType::from_descriptor(&field.descriptor.to_string())
                .unwrap_or(JavaType::Unknown);
            Field {
                name: field.name.to_string(),
                generic: signature(&field.attributes)
                    .and_then(JavaType::parse)
                    .unwrap_or_else(|| erased.clone()),
                erased,
                transient: field.access_flags.contains(FieldAccessFlags::TRANSIENT),
            }
        })
        .collect()
}

/// Reads the usual initializer, an array of `new ObjectStreamField("name", Type.class)`.
fn persistent_fields(file: &ClassFile<'_>, instance_fields: &[Field]) -> Option<Vec<Field>> {
    let code = code_before_assignment(file, "serialPersistentFields")?;
    if !matches!(code.last()?, Opcode::Aastore | Opcode::Anewarray(_)) {
        return None;
    }
    let mut fields = Vec::new();
    for (at, opcode) in code.iter().enumerate() {
        if !matches!(opcode, Opcode::New(class) if class == STREAM_FIELD) {
            continue;
        }
        let [
            Opcode::Dup,
            Opcode::Ldc(name) | Opcode::LdcW(name),
            class,
            ..,
        ] = code[at + 1..]
        else {
            return None;
        };
        let Loadable::LiteralConstant(LiteralConstant::String(name)) = name else {
            return None;
        };
        let erased = match class {
            Opcode::Getstatic(field) if field.name_and_type.name == "TYPE" => {
                JavaType::Primitive(JavaType::unboxed(&dotted(&field.class_name))?)
            }
            Opcode::Ldc(Loadable::ClassInfo(class)) | Opcode::LdcW(Loadable::ClassInfo(class)) => {
                JavaType::parse(class)
                    .filter(|_| class.starts_with('['))
                    .unwrap_or_else(|| JavaType::class(&dotted(class)))
            }
            _ => return None,
        };
        let same = instance_fields
            .iter()
            .find(|field| field.name == *name && field.erased == erased);
        fields.push(same.map_or_else(
            || Field::plain(name, erased),
            |same| Field {
                transient: false,
                ..same.clone()
            },
        ));
    }
    let stores = code
        .iter()
        .filter(|opcode| matches!(opcode, Opcode::Aastore))
        .count();
    (stores == fields.len()).then_some(fields)
}
