//! Joda-Time, in the ISO calendar.

use crate::catalogue::class_layout::ClassLayout as Layout;
use crate::catalogue::object::Object;
use crate::catalogue::probe::Probe;
use crate::catalogue::reading::{Item, Made, Time};

const MILLIS_OF_A_DAY: i64 = 86_400_000;

pub(super) const WITHOUT_FIELDS: &[&str] = &[
    "org.joda.time.DateMidnight$Property",
    "org.joda.time.DateTime$Property",
    "org.joda.time.LocalDate$Property",
    "org.joda.time.LocalDateTime$Property",
    "org.joda.time.LocalTime$Property",
    "org.joda.time.MutableDateTime$Property",
];

pub(super) fn layout(class: &str) -> Option<Layout> {
    let is_known = matches!(
        class,
        "DateTime"
            | "MutableDateTime"
            | "DateMidnight"
            | "DateTimeZone$Stub"
            | "Instant"
            | "LocalDate"
            | "LocalTime"
            | "LocalDateTime"
            | "YearMonth"
            | "MonthDay"
            | "Duration"
            | "Period"
            | "MutablePeriod"
            | "Years"
            | "Months"
            | "Weeks"
            | "Days"
            | "Hours"
            | "Minutes"
            | "Seconds"
    );
    is_known.then(|| {
        Layout::code(|probe, object| {
            let time = time(probe, object)?;
            probe.value(Made::Time(time))
        })
        .ignoring(&["iRoundingMode"])
    })
}

fn time(probe: &mut Probe<'_>, object: &mut Object) -> Option<Time> {
    let class = object.class.clone();
    Some(match class.strip_prefix("org.joda.time.")? {
        "DateTime" | "MutableDateTime" | "DateMidnight" => {
            Time::Zoned(object.integer("iMillis")?, iso_zone(probe, object)?)
        }
        "DateTimeZone$Stub" => Time::Zone(zone(object)?),
        "Instant" => Time::Instant(object.integer("iMillis")?),
        "Duration" => Time::Duration(object.integer("iMillis")?),
        "LocalDate" => {
            Time::Date(local(probe, object).filter(|millis| millis % MILLIS_OF_A_DAY == 0)?)
        }
        "LocalTime" => Time::OfDay(
            local(probe, object).filter(|millis| (0..MILLIS_OF_A_DAY).contains(millis))?,
        ),
        "LocalDateTime" => Time::Local(local(probe, object)?),
        "YearMonth" => partial(probe, object)
            .and_then(|[year, month]| Some(Time::YearMonth(year, month.try_into().ok()?)))?,
        "MonthDay" => partial(probe, object).and_then(|[month, day]| {
            Some(Time::MonthDay(month.try_into().ok()?, day.try_into().ok()?))
        })?,
        "Period" | "MutablePeriod" => period(probe, object)?,
        unit => {
            let mut amounts = [0; 8];
            let units = [
                "Years", "Months", "Weeks", "Days", "Hours", "Minutes", "Seconds",
            ];
            let index = units.iter().position(|name| *name == unit)?;
            amounts[index] = object.integer("iPeriod")?.try_into().ok()?;
            amount(amounts, index > 3)?
        }
    })
}

fn zone(stub: &mut Object) -> Option<String> {
    String::from_utf8(stub.read_utf()?).ok()
}

/// The zone of an object's chronology, if that is the ISO one.
fn iso_zone(probe: &mut Probe<'_>, object: &mut Object) -> Option<String> {
    let mut chronology = probe.instance(
        object.field("iChronology")?,
        "org.joda.time.chrono.ISOChronology$Stub",
    )?;
    zone(&mut probe.instance(chronology.read_object()?, "org.joda.time.DateTimeZone$Stub")?)
}

fn local(probe: &mut Probe<'_>, object: &mut Object) -> Option<i64> {
    iso_zone(probe, object)?;
    object.integer("iLocalMillis")
}

fn ints(probe: &mut Probe<'_>, array: Item) -> Option<Vec<i32>> {
    (probe.array(array)?.into_iter())
        .map(|item| item.integer()?.try_into().ok())
        .collect()
}

fn partial(probe: &mut Probe<'_>, object: &mut Object) -> Option<[i32; 2]> {
    iso_zone(probe, object)?;
    ints(probe, object.field("iValues")?)?.try_into().ok()
}

fn period(probe: &mut Probe<'_>, period: &mut Object) -> Option<Time> {
    let values = ints(probe, period.field("iValues")?)?;
    // Where each unit is among the values, or -1.
    let indices = probe.object(period.field("iType")?)?.field("iIndices")?;
    let mut amounts: [i32; 8] = ints(probe, indices)?.try_into().ok()?;
    for amount in &mut amounts {
        *amount = usize::try_from(*amount).map_or(Some(0), |index| values.get(index).copied())?;
    }
    amount(amounts, amounts[4..] != [0; 4])
}

/// From years down to milliseconds. No `java.time` type has both days and hours.
fn amount(amounts: [i32; 8], is_duration: bool) -> Option<Time> {
    let [years, months, weeks, days, clock @ ..] = amounts;
    if !is_duration {
        return Some(Time::Period(
            years,
            months,
            weeks.checked_mul(7)?.checked_add(days)?,
        ));
    }
    let [hours, minutes, seconds, millis] = clock.map(i64::from);
    (amounts[..4] == [0; 4]).then_some(Time::Duration(
        ((hours * 60 + minutes) * 60 + seconds) * 1000 + millis,
    ))
}
