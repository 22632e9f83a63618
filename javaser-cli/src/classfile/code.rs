//! What a class's code gives away without being run. Only the patterns that compilers emit for
//! plain statements are recognised.

use std::collections::{BTreeSet, HashMap};

use super::file::{ClassFile, Member, Name, Op, Reference, dotted, text};
use super::{Hook, JavaType, Maker, Stored};
use crate::failure::Result;

/// The static initializer's statement that assigns the field, if it has no branch and nothing
/// assigns the field again.
fn initializer<'a>(file: &ClassFile<'a>, field: Name<'_>) -> Result<Vec<Op<'a>>> {
    let method = file
        .methods
        .iter()
        .find(|method| method.name == b"<clinit>");
    let ops = method.map_or(Ok(Vec::new()), |method| file.code(method))?;
    let mut statements = ops
        .split_inclusive(|op| matches!(op, Op::PutStatic(_)))
        .filter_map(|statement| match statement {
            [before @ .., Op::PutStatic(to)] if (to.class, to.name) == (file.name, field) => {
                Some(before)
            }
            _ => None,
        });
    Ok(match (statements.next(), statements.next()) {
        (Some(only), None) if !only.contains(&Op::Join) => only.to_vec(),
        _ => Vec::new(),
    })
}

/// `static { serialVersionUID = 7L; }`
pub fn assigned_constant(file: &ClassFile<'_>, field: Name<'_>) -> Result<Option<i64>> {
    Ok(match initializer(file, field)?[..] {
        [.., Op::Integer(value)] => Some(value),
        _ => None,
    })
}

/// The names and types in an array of `new ObjectStreamField("name", Type.class)`.
pub fn stream_fields(
    file: &ClassFile<'_>,
    field: Name<'_>,
) -> Result<Option<Vec<(String, JavaType)>>> {
    let ops = initializer(file, field)?;
    let one = |arguments: &[Op<'_>]| {
        let [Op::Dup, Op::Text(name), class, ..] = *arguments else {
            return None;
        };
        let ty = match class {
            Op::GetStatic(field) if field.name == b"TYPE" => {
                JavaType::Primitive(JavaType::unboxed(&dotted(field.class))?)
            }
            Op::ClassLiteral(array @ [b'[', ..]) => JavaType::from_descriptor(&text(array))?,
            Op::ClassLiteral(class) => JavaType::class(&dotted(class)),
            _ => return None,
        };
        Some((text(name), ty))
    };
    let fields: Option<Vec<_>> = ops
        .split(|op| *op == Op::New(b"java/io/ObjectStreamField"))
        .skip(1)
        .map(one)
        .collect();
    let stores = ops.iter().filter(|op| **op == Op::StoreElement).count();
    let is_literal = matches!(ops.last(), Some(Op::StoreElement | Op::NewArray));
    Ok(fields.filter(|fields| is_literal && fields.len() == stores))
}

/// What a `writeObject` or `writeExternal` does with its stream.
pub fn hook<'a>(file: &ClassFile<'a>, method: &Member<'a>) -> Result<Hook> {
    let ops = file.code(method)?;
    // For each use of the stream, whether it is the one that writes the fields.
    let uses: Vec<_> = ops
        .windows(2)
        .filter_map(|pair| match pair {
            [Op::Argument, Op::Call(call)] if call.class == b"java/io/ObjectOutputStream" => {
                match call.name {
                    b"putFields" => None,
                    name => Some(matches!(name, b"defaultWriteObject" | b"writeFields")),
                }
            }
            [Op::Argument, _] => Some(false),
            _ => None,
        })
        .collect();
    Ok(match uses[..] {
        [] => Hook::Nothing,
        _ if !uses.contains(&false) => Hook::OnlyFields,
        [true, ..] => Hook::FieldsThenData,
        // Another method of the class may be handed the stream.
        _ if file.calls(&["defaultWriteObject", "putFields"]) => Hook::DataAndFields,
        _ => Hook::OnlyData,
    })
}

/// What the class stores in each of its fields of a `java.util` type, null aside.
pub fn stored<'a>(file: &ClassFile<'a>) -> Result<HashMap<Name<'a>, BTreeSet<Stored>>> {
    let is_wanted = |descriptor: Name<'_>| descriptor.starts_with(b"Ljava/util/");
    let maker = |op: &Op<'_>| match *op {
        Op::Call(Reference {
            class,
            name,
            descriptor,
        }) if name == b"<init>" || class.starts_with(b"java/util/") => Some(Maker {
            class: dotted(class),
            method: text(name),
            descriptor: text(descriptor),
        }),
        _ => None,
    };
    let mut stored = HashMap::<_, BTreeSet<_>>::new();
    if !file.fields.iter().any(|field| is_wanted(field.descriptor)) {
        return Ok(stored);
    }
    for method in &file.methods {
        for ops in file.code(method)?.windows(3) {
            if let [argument, value, Op::PutField(to)] = ops
                && to.class == file.name
                && is_wanted(to.descriptor)
                && *value != Op::Null
            {
                let what = match (maker(value), maker(argument)) {
                    (Some(outer), Some(inner)) => Stored::MadeFrom(outer, inner),
                    (Some(only), None) => Stored::Made(only),
                    (None, _) => Stored::Unknown,
                };
                stored.entry(to.name).or_default().insert(what);
            }
        }
    }
    Ok(stored)
}
