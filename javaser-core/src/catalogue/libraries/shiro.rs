//! Shiro.

use crate::catalogue::class_layout::{ClassLayout as Layout, Datum};
use crate::catalogue::object::Object;
use crate::catalogue::probe::Probe;
use crate::catalogue::reading::{Group, Item};
use crate::wire::primitive::Primitive;

pub(super) fn layout(class: &str) -> Option<Layout> {
    Some(Layout::code(match class {
        "session.mgt.SimpleSession" => session,
        "subject.SimplePrincipalCollection" => principals,
        _ => return None,
    }))
}

/// In the order of the bits that say which were written, with the value of each that was not.
const SESSION: [(&str, Datum, Item); 8] = [
    ("id", Datum::Object, Item::Null),
    ("startTimestamp", Datum::Object, Item::Null),
    ("stopTimestamp", Datum::Object, Item::Null),
    ("lastAccessTime", Datum::Object, Item::Null),
    (
        "timeout",
        Datum::Long,
        Item::Primitive(Primitive::Long, [0; 8]),
    ),
    (
        "expired",
        Datum::Boolean,
        Item::Primitive(Primitive::Boolean, [0; 8]),
    ),
    ("host", Datum::Utf, Item::Null),
    ("attributes", Datum::Object, Item::Null),
];

fn session(probe: &mut Probe<'_>, session: &mut Object) -> Option<Group> {
    let written = session
        .read_integer(Primitive::Char)
        .filter(|bits| bits >> SESSION.len() == 0)?;
    let mut fields = Vec::new();
    for (bit, (name, datum, unset)) in SESSION.into_iter().enumerate() {
        fields.push((
            name,
            if written >> bit & 1 == 1 {
                datum.read(probe, session)?
            } else {
                unset
            },
        ));
    }
    probe.record(session, &fields)
}

/// The custom data repeats the field, unless that is null or empty.
fn principals(probe: &mut Probe<'_>, principals: &mut Object) -> Option<Group> {
    let field = principals.field("realmPrincipals")?;
    let repeated = principals.read_integer(Primitive::Boolean)? == 1;
    let map = if repeated {
        principals.read_object()?
    } else {
        field
    };
    probe.record(principals, &[("realmPrincipals", map)])
}
