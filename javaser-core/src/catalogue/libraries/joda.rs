//! Joda-Time, in the ISO calendar.

use crate::catalogue::class_layout::ClassLayout as Layout;
use crate::catalogue::library_type::{LibraryType, classes};
use crate::catalogue::object::Object;
use crate::catalogue::probe::Probe;
use crate::catalogue::reading::{Item, Made, Sort, Time};
use crate::class::Type;
use crate::wire::primitive::Primitive;

const MILLIS_OF_A_DAY: i64 = 86_400_000;

pub(super) const WITHOUT_FIELDS: &[&str] = &[
    "org.joda.time.DateMidnight$Property",
    "org.joda.time.DateTime$Property",
    "org.joda.time.LocalDate$Property",
    "org.joda.time.LocalDateTime$Property",
    "org.joda.time.LocalTime$Property",
    "org.joda.time.MutableDateTime$Property",
];

const LONG: Type = Type::of(Primitive::Long);
const CHRONOLOGY: Type = Type::class("org.joda.time.Chronology");

classes! {
    "org.joda.time." {
        ZONE: "DateTimeZone$Stub", -6471952376487863581, Custom {}
        ISO: "chrono.ISOChronology$Stub", -6212696554273812441, Custom {}
        ANY_DATE_TIME: "base.BaseDateTime", -6728882245981, Plain { "iChronology": CHRONOLOGY, "iMillis": LONG }
        DATE_TIME: "DateTime", -5171125899451703815, Plain extends ANY_DATE_TIME {}
        INSTANT: "Instant", 3299096530934209741, Plain { "iMillis": LONG }
        LOCAL_DATE: "LocalDate", -8775358157899, Plain { "iChronology": CHRONOLOGY, "iLocalMillis": LONG }
        LOCAL_TIME: "LocalTime", -12873158713873, Plain { "iChronology": CHRONOLOGY, "iLocalMillis": LONG }
        LOCAL_DATE_TIME: "LocalDateTime", -268716875315837168, Plain { "iChronology": CHRONOLOGY, "iLocalMillis": LONG }
        ANY_DURATION: "base.BaseDuration", 2581698638990, Plain { "iMillis": LONG }
        DURATION: "Duration", 2471658376918, Plain extends ANY_DURATION {}
        PARTIAL: "base.BasePartial", 2353678632973660, Plain { "iChronology": CHRONOLOGY, "iValues": Type::of(Primitive::Int).array() }
        YEAR_MONTH: "YearMonth", 797544782896179, Plain extends PARTIAL {}
        MONTH_DAY: "MonthDay", 2954560699050434609, Plain extends PARTIAL {}
    }
}

/// For each class, the name of its type and adapter, and that of its like in `java.time`.
macro_rules! types {
    ($($id:ident: $name:ident, $like:ident;)*) => {
        pub(crate) mod types {
            use super::{LibraryType, Sort};
            $(pub(crate) const $id: LibraryType = LibraryType {
                like: concat!("java.time.", stringify!($like)),
                ..LibraryType::new(concat!("org.joda.time.", stringify!($name)), concat!("joda::", stringify!($name)), Sort::Value)
            };)*
        }

        pub(super) const TYPES: &[LibraryType] = &[$(types::$id),*];

        fn classify(_: &mut Probe<'_>, object: &mut Object, _: usize) -> Option<&'static LibraryType> {
            [$(&$id),*].iter().position(|class| object.is(class)).map(|index| &TYPES[index])
        }
    };
}

types! {
    DATE_TIME: DateTime, ZonedDateTime;
    ZONE: DateTimeZone, ZoneId;
    INSTANT: Instant, Instant;
    DURATION: Duration, Duration;
    LOCAL_DATE: LocalDate, LocalDate;
    LOCAL_TIME: LocalTime, LocalTime;
    LOCAL_DATE_TIME: LocalDateTime, LocalDateTime;
    YEAR_MONTH: YearMonth, YearMonth;
    MONTH_DAY: MonthDay, MonthDay;
}

pub(super) fn layout(class: &str) -> Option<Layout> {
    let is_known = matches!(
        class,
        short::DATE_TIME
            | "MutableDateTime"
            | "DateMidnight"
            | short::ZONE
            | short::INSTANT
            | short::LOCAL_DATE
            | short::LOCAL_TIME
            | short::LOCAL_DATE_TIME
            | short::YEAR_MONTH
            | short::MONTH_DAY
            | short::DURATION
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
        .classified_by(classify)
    })
}

fn time(probe: &mut Probe<'_>, object: &mut Object) -> Option<Time> {
    let class = object.class.clone();
    Some(match class.strip_prefix("org.joda.time.")? {
        short::DATE_TIME | "MutableDateTime" | "DateMidnight" => {
            Time::Zoned(object.integer("iMillis")?, iso_zone(probe, object)?)
        }
        short::ZONE => Time::Zone(zone(object)?),
        short::INSTANT => Time::Instant(object.integer("iMillis")?),
        short::DURATION => Time::Duration(object.integer("iMillis")?),
        short::LOCAL_DATE => {
            Time::Date(local(probe, object).filter(|millis| millis % MILLIS_OF_A_DAY == 0)?)
        }
        short::LOCAL_TIME => Time::OfDay(
            local(probe, object).filter(|millis| (0..MILLIS_OF_A_DAY).contains(millis))?,
        ),
        short::LOCAL_DATE_TIME => Time::Local(local(probe, object)?),
        short::YEAR_MONTH => partial(probe, object)
            .and_then(|[year, month]| Some(Time::YearMonth(year, month.try_into().ok()?)))?,
        short::MONTH_DAY => partial(probe, object).and_then(|[month, day]| {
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
    let mut chronology = probe.instance(object.field("iChronology")?, full::ISO)?;
    zone(&mut probe.instance(chronology.read_object()?, full::ZONE)?)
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
