//! The parts of a stream that are written in one go: strings, blocks, references, and a descriptor
//! up to its annotation.

use super::{Part, Place, Target};
use crate::document::model::{ClassData, Entry, Graph, Name};
use crate::error::Result;
use crate::wire::tag;

/// Writes a type string or the name of a constant.
pub(super) fn name<'a>(
    graph: &Graph,
    place: Place<'a>,
    may_refer: bool,
    out: &mut impl Target<'a>,
) -> Result<()> {
    if may_refer && graph.string(place.node).is_some() && reference(place, out)? {
        return Ok(());
    }
    string(graph, place, out)
}

/// Writes a string in full.
pub(super) fn string<'a>(graph: &Graph, place: Place<'a>, out: &mut impl Target<'a>) -> Result<()> {
    let Entry::String { text, long } = graph.entry(place.node) else {
        return Err(place.refuse(graph, "cannot stand where a string must"));
    };
    let (text, inside) = (graph.bytes(text), place.inside());
    let short = u16::try_from(text.len()).ok().filter(|_| !long);
    out.put(
        Part::Tag,
        place,
        &[if short.is_some() {
            tag::STRING
        } else {
            tag::LONG_STRING
        }],
    )?;
    out.assign(inside);
    match short {
        Some(length) => out.put(Part::Length, inside, &length.to_be_bytes())?,
        None => out.put(Part::Length, inside, &(text.len() as u64).to_be_bytes())?,
    }
    out.put(Part::Text, inside, text)
}

/// Writes a descriptor up to its annotation.
pub(super) fn descriptor<'a>(
    graph: &Graph,
    class: &'a ClassData,
    place: Place<'a>,
    out: &mut impl Target<'a>,
) -> Result<()> {
    let inside = place.inside();
    let torn = Some(graph.torn).filter(|torn| torn.node == class.id);
    let unread = torn.map_or(0, |torn| torn.members);
    if let Some(interfaces) = &class.interfaces {
        out.put(Part::Tag, place, &[tag::PROXY_CLASS_DESC])?;
        out.assign(inside);
        out.put(
            Part::InterfaceCount,
            inside,
            &(interfaces.len() as u32 + u32::from(unread)).to_be_bytes(),
        )?;
        interfaces
            .iter()
            .try_for_each(|interface| utf(Part::InterfaceName, interface, inside, out))?;
    } else {
        out.put(Part::Tag, place, &[tag::CLASS_DESC])?;
        named_class(graph, class, unread, inside, out)?;
    }
    Ok(())
}

fn named_class<'a>(
    graph: &Graph,
    class: &'a ClassData,
    unread: u16,
    place: Place<'a>,
    out: &mut impl Target<'a>,
) -> Result<()> {
    utf(Part::ClassName, &class.name, place, out)?;
    out.put(Part::Uid, place, &class.uid.to_be_bytes())?;
    out.assign(place);
    out.put(Part::Flags, place, &[class.flags])?;
    out.put(
        Part::FieldCount,
        place,
        &(class.fields.len() as u16 + unread).to_be_bytes(),
    )?;
    for field in &class.fields {
        let declaration = Place {
            field: Some((class.id, field)),
            ..place
        };
        out.put(Part::FieldType, declaration, &[field.code])?;
        utf(Part::FieldName, &field.name, declaration, out)?;
        let signature = Place {
            node: field.signature,
            ..place.inside()
        };
        match graph.string(field.signature) {
            _ if field.primitive().is_some() => {}
            Some([b'L' | b'[', ..]) => name(graph, signature, true, out)?,
            _ => {
                return Err(Place {
                    node: field.signature,
                    ..declaration
                }
                .refuse(graph, "is not a type string, which starts with L or ["));
            }
        }
    }
    Ok(())
}

/// Writes a back-reference if the node is already in the stream.
#[inline]
pub(super) fn reference<'a>(place: Place<'a>, out: &mut impl Target<'a>) -> Result<bool> {
    let Some(handle) = out.handle(place.node) else {
        return Ok(false);
    };
    let [a, b, c, d] = tag::encode_handle(handle);
    out.put(Part::Reference, place, &[tag::REFERENCE, a, b, c, d])
        .map(|()| true)
}

pub(super) fn block<'a>(
    bytes: &[u8],
    long: bool,
    place: Place<'a>,
    out: &mut impl Target<'a>,
) -> Result<()> {
    let short = u8::try_from(bytes.len()).ok().filter(|_| !long);
    out.put(
        Part::Tag,
        place,
        &[if short.is_some() {
            tag::BLOCK
        } else {
            tag::LONG_BLOCK
        }],
    )?;
    match short {
        Some(length) => out.put(Part::Length, place.inside(), &[length])?,
        None => out.put(
            Part::Length,
            place.inside(),
            &(bytes.len() as u32).to_be_bytes(),
        )?,
    }
    out.put(Part::Block, place.inside(), bytes)
}

fn utf<'a>(part: Part, name: &Name, place: Place<'a>, out: &mut impl Target<'a>) -> Result<()> {
    out.put(
        part,
        place,
        &[&(name.raw().len() as u16).to_be_bytes(), name.raw()].concat(),
    )
}
