//! `java.util.GregorianCalendar`, and the time zones that it holds.
//!
//! One in a region comes only from a stream, since making it takes the JDK's zone rules. They keep
//! all their fields, so that they are written back as they were.

use std::fmt;
use std::sync::Arc;

use javaser_derive::JavaSerializable;

use super::bridge::via;
use super::interned::Interned;
use super::parse::{Scanner, instant, parsed};
use super::time::zone::split_prefixed;
use super::{Date, Instant, ZoneOffset};
use crate::{Error, ObjectInput, ObjectOutput, ReadObject, Result, WriteObject};

/// `java.util.GregorianCalendar`: a moment in a time zone. It can be read, and written back.
///
/// It prints as the moment in UTC, and then the zone: `2024-02-29T12:00:00Z[Europe/Paris]`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct GregorianCalendar(Arc<Gregorian>);

impl GregorianCalendar {
    /// Milliseconds since 1970-01-01T00:00Z, as Java's `getTimeInMillis()` gives them.
    pub fn millis(&self) -> i64 {
        self.0.calendar.time
    }

    /// The moment.
    pub fn to_instant(&self) -> Instant {
        Instant::from_epoch_milli(self.millis())
    }

    /// The time zone.
    pub fn time_zone(&self) -> &TimeZone {
        let calendar = &self.0.calendar;
        calendar.full_zone.as_ref().unwrap_or(&calendar.zone)
    }

    /// The first day of the week, from 1 for Sunday to 7 for Saturday.
    pub fn first_day_of_week(&self) -> i32 {
        self.0.calendar.first_day_of_week
    }

    /// How many days the first week of a year must have.
    pub fn minimal_days_in_first_week(&self) -> i32 {
        self.0.calendar.minimal_days_in_first_week
    }
}

impl fmt::Display for GregorianCalendar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}[{}]", self.to_instant(), self.time_zone())
    }
}

/// `java.util.TimeZone`. It can be read, and written back. It prints as its ID.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct TimeZone(Zone);

impl TimeZone {
    /// The name, such as `Europe/Paris` or `GMT+02:00`.
    pub fn id(&self) -> &str {
        match &self.0 {
            Zone::Simple(zone) => &zone.base.id.0,
            Zone::Full(zone) => &zone.base.id.0,
        }
    }

    /// Milliseconds east of UTC, without daylight saving.
    pub fn raw_offset(&self) -> i32 {
        match &self.0 {
            Zone::Simple(zone) => zone.raw_offset,
            Zone::Full(zone) => zone.raw_offset.wrapping_add(zone.raw_offset_diff),
        }
    }
}

impl fmt::Display for TimeZone {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.id())
    }
}

super::bridge::debug_as_display!(GregorianCalendar TimeZone);

fn fixed_zone(id: &str) -> Option<TimeZone> {
    let offset = match split_prefixed(id) {
        Some(("GMT", text)) if text.len() == "+00:00".len() && text.contains(':') => {
            text.parse().ok()?
        }
        None if matches!(id, "UTC" | "GMT") => ZoneOffset::UTC,
        _ => return None,
    };
    Some(TimeZone(Zone::Full(ZoneInfo {
        base: ZoneBase {
            id: Interned(id.into()),
        },
        raw_offset: offset.total_seconds() * 1000,
        ..ZoneInfo::default()
    })))
}

/// Java computes the fields from the time when one is first asked for.
fn calendar(text: &mut Scanner<'_>) -> Option<GregorianCalendar> {
    const FIELD_COUNT: usize = 17;
    let time = Date::try_from(instant(text)?).ok()?.millis();
    let zone = fixed_zone(text.literal("[")?.rest().strip_suffix(']')?)?;
    let calendar = Calendar {
        first_day_of_week: 2,
        minimal_days_in_first_week: 4,
        is_time_set: true,
        lenient: true,
        next_stamp: 2,
        serial_version_on_stream: 1,
        time,
        fields: Some(vec![0; FIELD_COUNT]),
        is_set: Some(vec![false; FIELD_COUNT]),
        zone,
        ..Calendar::default()
    };
    Some(GregorianCalendar(Arc::new(Gregorian {
        calendar,
        gregorian_cutover: i64::MIN,
    })))
}

parsed! {
    /// Takes only `UTC`, `GMT`, and offsets such as `GMT+02:00`.
    TimeZone, "UTC, GMT or an offset such as GMT+02:00; a region needs the JDK's rules, so use ZoneId", |text| fixed_zone(text.rest());
    /// Takes only the zones that [`TimeZone`] parses. Its weeks and dates are those of ISO 8601, as
    /// with Java's `GregorianCalendar.from`.
    GregorianCalendar, "a moment in a fixed zone, such as 2024-02-29T12:00:00Z[GMT+02:00]; a region needs the JDK's rules, so use ZonedDateTime", calendar;
}

via! {
    GregorianCalendar => Gregorian,
    |calendar| Ok(Gregorian::clone(&calendar.0)),
    |form| match form.calendar.is_time_set {
        true => Ok(GregorianCalendar(Arc::new(form))),
        false => Err(Error::invalid_object("the calendar was written without its time, which its fields did not determine")),
    }
}

via!(TimeZone => Zone, |zone| Ok(zone.0.clone()), |zone| Ok(TimeZone(zone)));

#[derive(Clone, PartialEq, Eq, Hash, JavaSerializable)]
#[java(crate = "crate", class = "java.util.GregorianCalendar")]
#[serial_version_uid(-8125100834729963327)]
struct Gregorian {
    #[java(extends)]
    calendar: Calendar,
    gregorian_cutover: i64,
}

#[derive(Clone, PartialEq, Eq, Hash, JavaSerializable)]
#[java(
    crate = "crate",
    class = "java.util.Calendar",
    write_object,
    read_object
)]
#[serial_version_uid(-1807547505821590642)]
struct Calendar {
    are_fields_set: bool,
    first_day_of_week: i32,
    is_time_set: bool,
    lenient: bool,
    minimal_days_in_first_week: i32,
    next_stamp: i32,
    serial_version_on_stream: i32,
    time: i64,
    fields: Option<Vec<i32>>,
    is_set: Option<Vec<bool>>,
    /// For readers before JDK 1.4, only the zone's latest rule.
    zone: TimeZone,
    /// Follows the fields, since JDK 1.4.
    #[transient]
    full_zone: Option<TimeZone>,
}

impl Default for Calendar {
    fn default() -> Self {
        Self {
            are_fields_set: false,
            first_day_of_week: 0,
            is_time_set: false,
            lenient: false,
            minimal_days_in_first_week: 0,
            next_stamp: 0,
            serial_version_on_stream: 0,
            time: 0,
            fields: None,
            is_set: None,
            zone: TimeZone(Zone::Full(ZoneInfo::default())),
            full_zone: None,
        }
    }
}

impl WriteObject for Calendar {
    fn write_object(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
        out.default_write_object(self)?;
        out.write_object(&self.full_zone)
    }
}

impl ReadObject for Calendar {
    fn read_object(&mut self, input: &mut ObjectInput<'_>) -> Result<()> {
        input.default_read_object(self)?;
        if input.has_more()? {
            self.full_zone = input.read_object()?;
        }
        Ok(())
    }
}

#[derive(Clone, PartialEq, Eq, Hash, JavaSerializable)]
#[java(crate = "crate", one_of, class = "java.util.TimeZone")]
enum Zone {
    Simple(SimpleTimeZone),
    Full(ZoneInfo),
}

#[derive(Clone, Default, PartialEq, Eq, Hash, JavaSerializable)]
#[java(crate = "crate", class = "java.util.TimeZone")]
#[serial_version_uid(3581463369166924961)]
struct ZoneBase {
    #[java(rename = "ID")]
    id: Interned,
}

#[derive(Clone, Default, PartialEq, Eq, Hash, JavaSerializable)]
#[java(crate = "crate", class = "sun.util.calendar.ZoneInfo")]
#[serial_version_uid(2653134537216586139)]
struct ZoneInfo {
    #[java(extends)]
    base: ZoneBase,
    checksum: i32,
    dst_savings: i32,
    raw_offset: i32,
    raw_offset_diff: i32,
    #[java(rename = "willGMTOffsetChange")]
    will_gmt_offset_change: bool,
    offsets: Option<Vec<i32>>,
    simple_time_zone_params: Option<Vec<i32>>,
    transitions: Option<Vec<i64>>,
}

#[derive(Clone, Default, PartialEq, Eq, Hash, JavaSerializable)]
#[java(
    crate = "crate",
    class = "java.util.SimpleTimeZone",
    write_object,
    read_object
)]
#[serial_version_uid(-403250971215465050)]
struct SimpleTimeZone {
    #[java(extends)]
    base: ZoneBase,
    dst_savings: i32,
    end_day: i32,
    end_day_of_week: i32,
    end_mode: i32,
    end_month: i32,
    end_time: i32,
    end_time_mode: i32,
    raw_offset: i32,
    serial_version_on_stream: i32,
    start_day: i32,
    start_day_of_week: i32,
    start_mode: i32,
    start_month: i32,
    start_time: i32,
    start_time_mode: i32,
    start_year: i32,
    use_daylight: bool,
    month_length: Option<Vec<i8>>,
    /// Follows the fields from version 1 on, after its length.
    #[transient]
    rules: Vec<u8>,
    /// Follows the rules from version 2 on.
    #[transient]
    times: Vec<i32>,
}

impl WriteObject for SimpleTimeZone {
    fn write_object(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
        out.default_write_object(self)?;
        if self.serial_version_on_stream >= 1 {
            out.write_int(self.rules.len() as i32)?;
            out.write_all(&self.rules)?;
        }
        if self.serial_version_on_stream >= 2 {
            out.write_object(&self.times)?;
        }
        Ok(())
    }
}

impl ReadObject for SimpleTimeZone {
    fn read_object(&mut self, input: &mut ObjectInput<'_>) -> Result<()> {
        input.default_read_object(self)?;
        if self.serial_version_on_stream >= 1 {
            self.rules = match input.read_int()? {
                length @ 0..=6 => vec![0; length as usize],
                length => {
                    return Err(Error::invalid_object(format_args!(
                        "a SimpleTimeZone cannot have {length} bytes of rules"
                    )));
                }
            };
            input.read_fully(&mut self.rules)?;
        }
        if self.serial_version_on_stream >= 2 {
            self.times = input.read_object()?;
        }
        Ok(())
    }
}
