//! Times with an offset from UTC. They sort by the moment, and then by local time.

use std::fmt;

use super::{Instant, LocalDateTime, LocalTime, ZoneId, ZoneOffset};
use crate::jdk::bridge::ordered_by;
use crate::{Error, Result};

/// `java.time.OffsetTime`: a time of day, and its offset from UTC.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct OffsetTime {
    time: LocalTime,
    offset: ZoneOffset,
}

impl OffsetTime {
    /// That local time at that offset.
    pub fn new(time: LocalTime, offset: ZoneOffset) -> Self {
        Self { time, offset }
    }

    /// The local time.
    pub fn time(self) -> LocalTime {
        self.time
    }

    /// The offset.
    pub fn offset(self) -> ZoneOffset {
        self.offset
    }
}

ordered_by!(OffsetTime, |this| {
    let second = this.time.second_of_day() - i64::from(this.offset.total_seconds());
    (second, this.time.nano(), this.time)
});

impl fmt::Display for OffsetTime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.time, self.offset)
    }
}

/// `java.time.OffsetDateTime`: a date and time, and its offset from UTC.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct OffsetDateTime {
    date_time: LocalDateTime,
    offset: ZoneOffset,
}

impl OffsetDateTime {
    /// That local date and time at that offset.
    pub fn new(date_time: LocalDateTime, offset: ZoneOffset) -> Self {
        Self { date_time, offset }
    }

    /// The local date and time.
    pub fn date_time(self) -> LocalDateTime {
        self.date_time
    }

    /// The offset.
    pub fn offset(self) -> ZoneOffset {
        self.offset
    }

    /// The moment that this names.
    pub fn to_instant(self) -> Instant {
        let second = self.date_time.epoch_second_in_utc() - i64::from(self.offset.total_seconds());
        Instant::new(second, self.date_time.time().nano())
            .expect("Instant reaches a year further than LocalDate")
    }
}

ordered_by!(OffsetDateTime, |this| (this.to_instant(), this.date_time));

impl fmt::Display for OffsetDateTime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.date_time, self.offset)
    }
}

/// `java.time.ZonedDateTime`: a date and time in a zone, and the offset that the zone then had.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ZonedDateTime {
    at: OffsetDateTime,
    zone: ZoneId,
}

impl ZonedDateTime {
    /// That local date and time. Neither this nor Java's reader checks the offset against the
    /// rules of a region.
    ///
    /// # Errors
    ///
    /// If the zone is itself an offset, and a different one.
    pub fn new(date_time: LocalDateTime, offset: ZoneOffset, zone: ZoneId) -> Result<Self> {
        if zone.as_offset().is_some_and(|fixed| fixed != offset) {
            return Err(Error::invalid_object(format!(
                "a time in the zone {zone} cannot have the offset {offset}"
            )));
        }
        Ok(Self {
            at: OffsetDateTime::new(date_time, offset),
            zone,
        })
    }

    /// The local date and time.
    pub fn date_time(&self) -> LocalDateTime {
        self.at.date_time
    }

    /// The offset.
    pub fn offset(&self) -> ZoneOffset {
        self.at.offset
    }

    /// The zone.
    pub fn zone(&self) -> &ZoneId {
        &self.zone
    }

    /// The moment that this names.
    pub fn to_instant(&self) -> Instant {
        self.at.to_instant()
    }
}

impl fmt::Display for ZonedDateTime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.zone.as_offset() {
            Some(_) => self.at.fmt(f),
            None => write!(f, "{}[{}]", self.at, self.zone),
        }
    }
}
