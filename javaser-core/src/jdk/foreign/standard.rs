//! The standard library's types.

use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, SocketAddrV6};
use std::path::{Path, PathBuf};
use std::sync::atomic::{self, Ordering::SeqCst};
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use super::{Moment, convert, mapped, moment_adapters};
use crate::jdk::bridge::{adapter, cannot_hold, via};
use crate::jdk::{self, Date, File, InetAddress, InetSocketAddress, Instant, SqlTimestamp};
use crate::{Error, Result};

convert! {
    SystemTime => Instant,
    |time| {
        let nanos = match time.duration_since(UNIX_EPOCH) {
            Ok(after) => after.as_nanos().cast_signed(),
            Err(before) => -before.duration().as_nanos().cast_signed(),
        };
        let (second, nano) = (nanos.div_euclid(1_000_000_000), nanos.rem_euclid(1_000_000_000));
        Instant::new(second.try_into().unwrap_or(i64::MIN), nano as u32)
    },
    |instant| {
        let whole = Duration::from_secs(instant.epoch_second().unsigned_abs());
        let second = if instant.epoch_second() < 0 { UNIX_EPOCH.checked_sub(whole) } else { UNIX_EPOCH.checked_add(whole) };
        // The clock of Windows counts in steps of 100 nanoseconds.
        second
            .and_then(|second| second.checked_add(Duration::from_nanos(instant.nano().into())))
            .filter(|time| Instant::try_from(time).is_ok_and(|back| back == instant))
            .ok_or_else(|| cannot_hold("SystemTime", instant, "Instant"))
    }
}

/// Drops what is less than a millisecond, as Java's `Date.from` does: else `SystemTime::now()`
/// could not be written.
fn to_date(time: &SystemTime) -> Result<Date> {
    let exact = Instant::try_from(time)?;
    Instant::new(
        exact.epoch_second(),
        exact.nano() - exact.nano() % 1_000_000,
    )?
    .try_into()
}

via! {
    SystemTime => Moment, declared "java.util.Date",
    ordered by |a, b| to_date(a).ok().cmp(&to_date(b).ok()),
    |time| to_date(time).map(Moment::Date),
    |moment| moment.to_instant().try_into()
}

moment_adapters!(SystemTime: SqlTimestamp);
adapter!(SystemTime => Date, |time| to_date(time), |date| date.to_instant().try_into());

mapped! {
    Duration => jdk::Duration,
    |duration| match duration.as_secs().try_into() {
        Ok(seconds) => jdk::Duration::new(seconds, duration.subsec_nanos()),
        Err(_) => Err(Error::invalid_object(format_args!("java.time.Duration cannot hold {duration:?}"))),
    },
    |duration| match duration.seconds().try_into() {
        Ok(seconds) => Ok(Duration::new(seconds, duration.nano())),
        Err(_) => Err(cannot_hold("std::time::Duration", duration, "Duration")),
    }
}

/// Fails if the path is not Unicode.
impl TryFrom<&Path> for File {
    type Error = Error;

    fn try_from(path: &Path) -> Result<Self> {
        path.to_str().map(Self::new).ok_or_else(|| {
            Error::invalid_object(format_args!(
                "the path {path:?} is not Unicode, as a Java File must be"
            ))
        })
    }
}

via! {
    PathBuf => File,
    ordered by |a, b| File::new(&a.to_string_lossy()).compare_to(&File::new(&b.to_string_lossy())),
    |path| path.as_path().try_into(),
    |file| Ok(file.to_path_buf())
}

fn unscoped(address: &InetAddress, target: &str) -> Result<IpAddr> {
    match (address.scope_id(), address.scoped_interface()) {
        (None | Some(0), None) => Ok(address.ip()),
        _ => Err(cannot_hold(
            target,
            "an address with a scope",
            "InetAddress",
        )),
    }
}

via!(IpAddr => InetAddress, ordered by Ord::cmp, |&ip| Ok(ip.into()), |address| unscoped(&address, "IpAddr"));

via! {
    Ipv4Addr => InetAddress, declared "java.net.Inet4Address", ordered by Ord::cmp,
    |&ip| Ok(IpAddr::V4(ip).into()),
    |address| match address.ip() {
        IpAddr::V4(ip) => Ok(ip),
        IpAddr::V6(ip) => Err(cannot_hold("Ipv4Addr", ip, "InetAddress")),
    }
}

via! {
    Ipv6Addr => InetAddress, declared "java.net.Inet6Address", ordered by Ord::cmp,
    |&ip| Ok(IpAddr::V6(ip).into()),
    |address| match unscoped(&address, "Ipv6Addr")? {
        IpAddr::V6(ip) => Ok(ip),
        IpAddr::V4(ip) => Err(cannot_hold("Ipv6Addr", ip, "InetAddress")),
    }
}

via! {
    SocketAddr => InetSocketAddress, ordered by Ord::cmp,
    |&socket| Ok(socket.into()),
    |socket| {
        let address = socket.address().ok_or_else(|| cannot_hold("SocketAddr", "an unresolved host name", "InetSocketAddress"))?;
        Ok(match (address.ip(), address.scope_id()) {
            (IpAddr::V6(ip), Some(scope)) => SocketAddrV6::new(ip, socket.port(), 0, scope).into(),
            _ => (unscoped(address, "SocketAddr")?, socket.port()).into(),
        })
    }
}

via!(atomic::AtomicBool => jdk::AtomicBoolean, |flag| Ok(jdk::AtomicBoolean(flag.load(SeqCst))), |held| Ok(held.0.into()));
via!(atomic::AtomicI32 => jdk::AtomicInteger, |number| Ok(jdk::AtomicInteger(number.load(SeqCst))), |held| Ok(held.0.into()));
#[cfg(target_has_atomic = "64")]
via!(atomic::AtomicI64 => jdk::AtomicLong, |number| Ok(jdk::AtomicLong(number.load(SeqCst))), |held| Ok(held.0.into()));
