//! The numbers, dates and times that the JSON view gives as text.

use std::cell::Cell;

use super::{Kind, Level, Node};
use crate::catalogue::JdkValue;
use crate::catalogue::values::TIME_PROXY;
use crate::jdk::time::layout::Temporal;
use crate::jdk::{BigDecimal, BigInteger, Instant, SqlTimestamp, Uuid, equivalent};

const DATE: &str = "java.util.Date";

type Text = fn(Metered<'_>) -> Option<String>;

/// How to get the text of an instance of a class that is not `java.time`'s.
fn text_of(class: &str) -> Option<(&'static str, Text)> {
    let value = JdkValue::find(class)?;
    let text: Text = match value.rust_name() {
        "BigInteger" => |object| Some(object.big_integer()?.to_string()),
        "BigDecimal" => |object| {
            let unscaled = Metered {
                node: object.field("intVal")?,
                ..object
            };
            let scale = object.integer("scale")?.try_into().ok()?;
            Some(BigDecimal::new(unscaled.big_integer()?, scale).to_string())
        },
        "Uuid" => |object| {
            let (most_sig_bits, least_sig_bits) = (
                object.integer("mostSigBits")?,
                object.integer("leastSigBits")?,
            );
            Some(
                Uuid {
                    most_sig_bits,
                    least_sig_bits,
                }
                .to_string(),
            )
        },
        "SqlTimestamp" => |object| {
            let stamp =
                SqlTimestamp::from_fields(object.millis()?, object.integer("nanos")?).ok()?;
            Some(stamp.to_instant().to_string())
        },
        "Date" | "SqlDate" | "SqlTime" => {
            |object| Some(Instant::from_epoch_milli(object.millis()?).to_string())
        }
        _ => return None,
    };
    Some((value.class(), text))
}

impl Node<'_> {
    /// Whether it is of a class whose instances have a [`metered_text`](Self::metered_text).
    pub(in crate::document) fn is_jdk_value(self) -> bool {
        (self.class_name()).is_some_and(|class| class == TIME_PROXY || text_of(class).is_some())
    }

    /// The class and text of a JDK value, unless its class would refuse it.
    ///
    /// Adds the bytes that it looks at to `meter`, since many values can share one large array.
    pub(in crate::document) fn metered_text(
        self,
        meter: &Cell<usize>,
    ) -> Option<(&'static str, String)> {
        let object = Metered { node: self, meter };
        match self.class_name().filter(|_| self.kind() == Kind::Object)? {
            _ if let Some(made) = self.made() => {
                Some((equivalent::class(made), equivalent::text(made)?))
            }
            TIME_PROXY => temporal(&mut &*object.block_data(TIME_PROXY)?)
                .map(|time| (time.class(), time.to_string())),
            class => text_of(class).and_then(|(class, text)| Some((class, text(object)?))),
        }
    }
}

/// Whether the text of a value accounts for all the custom data of one of its classes.
pub(super) fn covers_data(level: Level<'_>) -> bool {
    blocks(level, &Cell::new(0)).is_some_and(|data| match (level.class().name(), &mut &*data) {
        (DATE, data) => data.len() == size_of::<i64>(),
        (TIME_PROXY, data) => temporal(data).is_some() && data.is_empty(),
        _ => false,
    })
}

fn temporal(data: &mut &[u8]) -> Option<Temporal> {
    Temporal::get(&mut |buffer| Ok(std::io::Read::read_exact(data, buffer)?)).ok()
}

/// Custom data that is all primitive.
fn blocks(level: Level<'_>, meter: &Cell<usize>) -> Option<Vec<u8>> {
    let mut joined = Vec::new();
    for item in level.before().chain(level.after()) {
        let bytes = item.as_bytes().filter(|_| item.kind() == Kind::Block)?;
        meter.set(meter.get().saturating_add(1 + bytes.len()));
        joined.extend_from_slice(bytes);
    }
    Some(joined)
}

#[derive(Clone, Copy)]
struct Metered<'a> {
    node: Node<'a>,
    meter: &'a Cell<usize>,
}

impl<'a> Metered<'a> {
    fn charge(self, bytes: usize) {
        self.meter.set(self.meter.get().saturating_add(bytes));
    }

    fn field(self, name: &str) -> Option<Node<'a>> {
        self.charge(
            self.node
                .levels()
                .map(|level| level.class().fields().len())
                .sum(),
        );
        self.node.find_field(name).map(|(_, _, value)| value)
    }

    fn integer(self, field: &str) -> Option<i64> {
        self.field(field)
            .filter(|node| node.kind() == Kind::Primitive)?
            .as_i64()
    }

    fn big_integer(self) -> Option<BigInteger> {
        JdkValue::find(self.node.class_name()?)
            .filter(|value| value.rust_name() == "BigInteger")?;
        let (signum, magnitude) = (
            self.integer("signum")?,
            self.field("magnitude")?.as_bytes()?,
        );
        self.charge(magnitude.len());
        BigInteger::from_fields(signum, magnitude.to_vec()).ok()
    }

    fn block_data(self, class: &str) -> Option<Vec<u8>> {
        blocks(
            self.node
                .levels()
                .find(|level| level.class().name() == class)?,
            self.meter,
        )
    }

    fn millis(self) -> Option<i64> {
        self.block_data(DATE)?
            .first_chunk()
            .copied()
            .map(i64::from_be_bytes)
    }
}
