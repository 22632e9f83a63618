//! The events that log4j 1 and logback send over a socket.

use crate::catalogue::class_layout::ClassLayout as Layout;
use crate::catalogue::object::Object;
use crate::catalogue::probe::Probe;
use crate::catalogue::reading::{Item, Made, Sort};
use crate::wire::primitive::Primitive;

pub(super) fn log4j(class: &str) -> Option<Layout> {
    (class == "spi.LoggingEvent").then(|| {
        Layout::code(|probe, event| {
            let level = level(probe, event)?;
            // The name of the level's class, if that is not log4j's own.
            probe.add_extra("levelClass", event.read_object()?);
            probe.record(event, &[("level", level)])
        })
    })
}

pub(super) fn logback(class: &str) -> Option<Layout> {
    (class == "classic.spi.LoggingEventVO").then(|| {
        Layout::code(|probe, event| {
            let fields = [
                ("level", level(probe, event)?),
                ("argumentArray", arguments(probe, event)?),
            ];
            probe.record(event, &fields)
        })
    })
}

/// The name of a level, or the number of one that the application defined.
fn level(probe: &mut Probe<'_>, event: &mut Object) -> Option<Item> {
    let number = event.read_primitive(Primitive::Int)?;
    probe.make_text(match number.integer()? as i32 {
        i32::MIN => "ALL",
        5_000 => "TRACE",
        10_000 => "DEBUG",
        20_000 => "INFO",
        30_000 => "WARN",
        40_000 => "ERROR",
        50_000 => "FATAL",
        i32::MAX => "OFF",
        _ => return Some(number),
    })
}

fn arguments(probe: &mut Probe<'_>, event: &mut Object) -> Option<Item> {
    let count = match event.read_integer(Primitive::Int)? {
        -1 => return Some(Item::Null),
        count => usize::try_from(count).ok()?,
    };
    let mut arguments = Vec::new();
    for _ in 0..count {
        let argument = event.read_object()?;
        let is_null = probe
            .text(argument)
            .is_some_and(|text| text == b"NULL_ARGUMENT_ARRAY_ELEMENT");
        arguments.push(if is_null { Item::Null } else { argument });
    }
    probe.make(Made::Group(Sort::List.of(arguments)))
}
