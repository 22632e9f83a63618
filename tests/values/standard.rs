//! Types of the standard library.

use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr};
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, AtomicI32, AtomicI64};
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use javaser::{ErrorKind, JavaSerializable, jdk, to_vec};

use crate::{MILLIS, assert_fails, at, both_ways, cannot_hold, fixture, parse, read};

fn moment() -> SystemTime {
    UNIX_EPOCH + Duration::from_millis(MILLIS as u64)
}

#[test]
fn system_time_is_a_date() {
    both_ways("date", moment());
    both_ways("date-before-epoch", UNIX_EPOCH - Duration::from_millis(1));
}

#[test]
fn system_time_is_written_to_the_millisecond_before_it() {
    let extra = Duration::from_micros(999);
    assert_eq!(to_vec(&(moment() + extra)).unwrap(), fixture("date"));
    assert_eq!(
        to_vec(&(UNIX_EPOCH - extra)).unwrap(),
        fixture("date-before-epoch")
    );
}

#[test]
#[cfg(unix)]
fn system_time_reads_every_kind_of_moment() {
    let exact = moment() + Duration::from_nanos(1);
    assert_eq!(
        [read::<SystemTime>("timestamp"), read("instant")],
        [exact; 2]
    );
    assert_eq!(
        read::<SystemTime>("sql-time"),
        UNIX_EPOCH + Duration::from_secs(45_296)
    );
}

#[test]
fn an_adapter_picks_the_class_of_a_moment() {
    #[derive(Debug, PartialEq, JavaSerializable)]
    #[java(class = "Samples$Moments")]
    #[serial_version_uid(1)]
    struct Moments {
        #[java(with = jdk::Date)]
        date: SystemTime,
        #[java(with = jdk::Instant)]
        instant: SystemTime,
        #[java(with = jdk::SqlTimestamp)]
        stamp: Option<SystemTime>,
    }
    both_ways(
        "moments",
        Moments {
            date: moment(),
            instant: moment(),
            stamp: Some(moment()),
        },
    );
}

#[test]
fn durations() {
    both_ways("duration", Duration::from_millis(93_784_500));
    cannot_hold::<Duration>(&fixture("duration-negative"), "Duration");
    assert_fails(
        to_vec(&Duration::MAX),
        ErrorKind::NotSerializable,
        "java.time.Duration cannot hold",
    );
}

#[test]
fn addresses() {
    both_ways("inet4", parse::<IpAddr>("192.0.2.1"));
    both_ways("inet4", parse::<Ipv4Addr>("192.0.2.1"));
    both_ways("inet6", parse::<IpAddr>("2001:db8::1"));
    both_ways("inet6", parse::<Ipv6Addr>("2001:db8::1"));
    both_ways("socket4", parse::<SocketAddr>("192.0.2.1:80"));
    both_ways("socket6", parse::<SocketAddr>("[2001:db8::1%3]:65535"));
    assert_eq!(read::<Ipv4Addr>("inet4-named"), Ipv4Addr::new(192, 0, 2, 1));

    cannot_hold::<IpAddr>(&fixture("inet6-scoped"), "InetAddress");
    cannot_hold::<Ipv4Addr>(&fixture("inet6"), "InetAddress");
    cannot_hold::<Ipv6Addr>(&fixture("inet4"), "InetAddress");
    cannot_hold::<SocketAddr>(&fixture("socket-unresolved"), "InetSocketAddress");
}

#[test]
#[cfg(unix)]
fn paths() {
    use std::os::unix::ffi::OsStrExt;

    both_ways("file", PathBuf::from("/var//data/é.txt/"));
    let windows = crate::refusals::patched(
        "file",
        &[(b"/var/data/", br"\var\data\"), (b"\0/x", b"\0\\x")],
    );
    assert_eq!(
        javaser::from_slice::<PathBuf>(&windows).unwrap(),
        PathBuf::from("/var/data/é.txt")
    );
    let bytes = PathBuf::from(std::ffi::OsStr::from_bytes(b"\xff"));
    assert_fails(to_vec(&bytes), ErrorKind::NotSerializable, "not Unicode");
}

#[test]
fn atomics() {
    assert_eq!(
        to_vec(&AtomicBool::new(true)).unwrap(),
        fixture("atomic-boolean")
    );
    assert_eq!(
        to_vec(&AtomicI32::new(-7)).unwrap(),
        fixture("atomic-integer")
    );
    assert_eq!(
        to_vec(&AtomicI64::new(1 << 40)).unwrap(),
        fixture("atomic-long")
    );
    assert!(read::<AtomicBool>("atomic-boolean").into_inner());
    assert_eq!(read::<AtomicI32>("atomic-integer").into_inner(), -7);
    assert_eq!(read::<AtomicI64>("atomic-long").into_inner(), 1 << 40);
}

#[test]
#[cfg(unix)]
fn fields_have_javas_declared_types() {
    #[derive(Debug, PartialEq, JavaSerializable)]
    #[java(class = "Samples$Fields")]
    #[serial_version_uid(1)]
    struct Fields {
        day: jdk::LocalDate,
        days: Box<[jdk::LocalDate]>,
        instant: jdk::Instant,
        zone: jdk::ZoneId,
        timeout: Duration,
        created: SystemTime,
        updated: jdk::SqlTimestamp,
        v4: Ipv4Addr,
        peer: IpAddr,
        hits: jdk::LongAdder,
        price: jdk::BigDecimal,
        id: jdk::Uuid,
        file: PathBuf,
        kind: jdk::Class,
        failure: Option<jdk::Throwable>,
    }
    let instant = jdk::Instant::from_epoch_milli(MILLIS);
    let fields = Fields {
        day: at().date(),
        days: [1, 2]
            .map(|day| jdk::LocalDate::new(2024, 3, day).unwrap())
            .into(),
        instant,
        zone: parse("Europe/Paris"),
        timeout: Duration::from_millis(1500),
        created: moment(),
        updated: instant.try_into().unwrap(),
        v4: parse("10.0.0.1"),
        peer: parse("10.0.0.2"),
        hits: jdk::LongAdder(0),
        price: parse("19.99"),
        id: read("uuid"),
        file: "/var/data".into(),
        kind: read("class-string"),
        failure: None,
    };
    both_ways("fields", fields);
}
