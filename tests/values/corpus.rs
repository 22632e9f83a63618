//! Layouts of older JDKs, in the public files of the corpus.

use std::fs;

use javaser::jdk::*;
use javaser::{FromJava, JavaSerializable, from_slice};
use javaser_testkit::corpus;

#[test]
fn older_layouts() {
    let files = corpus();
    if files.is_empty() {
        return;
    }
    #[track_caller]
    fn read<T: FromJava>(files: &[std::path::PathBuf], name: &str) -> T {
        from_slice(&fs::read(files.iter().find(|path| path.ends_with(name)).unwrap()).unwrap())
            .unwrap()
    }
    let files = &files;

    assert_eq!(
        read::<InetAddress>(files, "Inet4AddressTest.golden.ser").to_string(),
        "localhost/127.0.0.1"
    );
    for name in [
        "Inet6AddressTest.golden.0.ser",
        "Inet6AddressTest.golden.1.ser",
    ] {
        assert_eq!(
            read::<InetAddress>(files, name).ip(),
            std::net::Ipv6Addr::LOCALHOST
        );
    }
    assert_eq!(
        read::<InetSocketAddress>(files, "InetSocketAddressTest.golden.0.ser"),
        InetSocketAddress::unresolved("badhost", 1000)
    );
    assert_eq!(
        read::<InetSocketAddress>(files, "InetSocketAddressTest.golden.1.ser").to_string(),
        "Localhost/127.0.0.1:1000"
    );
    assert_eq!(read::<File>(files, "FileTest.golden.ser").separator(), '\\');
    assert_eq!(
        read::<StringBuffer>(files, "StringBufferTest.golden.ser"),
        "0123456789".into()
    );
    assert_eq!(
        read::<StringBuilder>(files, "StringBuilderTest.golden.ser"),
        "0123456789".into()
    );
    assert_eq!(read::<BitSet>(files, "BitSetTest.golden.ser").words()[7], 4);
    assert_eq!(
        read::<SqlTimestamp>(files, "TimestampTest.golden.ser").millis(),
        100
    );
    assert_eq!(
        read::<Uuid>(files, "UUIDTest.golden.ser").to_string(),
        "f81d4fae-7dec-11d0-a765-00a0c91e6bf6"
    );

    #[derive(JavaSerializable)]
    #[java(class = "org.quartz.impl.calendar.AnnualCalendar", accept_uid(any))]
    struct Annual {
        exclude_days: Vec<GregorianCalendar>,
    }
    assert_eq!(
        read::<Annual>(files, "AnnualCalendar-1.5.1.ser").exclude_days[0]
            .time_zone()
            .id(),
        "America/New_York"
    );

    #[derive(JavaSerializable)]
    #[java(class = "java.text.DecimalFormatSymbols", accept_uid(any))]
    struct Symbols {
        locale: Locale,
    }
    assert_eq!(
        read::<Symbols>(files, "DecimalFormatSymbols.ser").locale,
        Locale::new("fr", "FR")
    );
}

#[test]
fn every_exception_reads_and_is_written_back() {
    for path in corpus() {
        let name = path.file_name().unwrap().to_str().unwrap();
        let Some(class) = name
            .strip_suffix("Test.golden.ser")
            .or(name.strip_suffix(".ser"))
        else {
            continue;
        };
        if path.to_str().unwrap().contains("harmony")
            && (class.ends_with("Exception") || class.ends_with("Error"))
        {
            let thrown: Throwable = from_slice(&fs::read(&path).unwrap())
                .unwrap_or_else(|error| panic!("{name}: {error}"));
            assert!(thrown.class_name().ends_with(class), "{name}: {thrown}");
            assert_eq!(javaser::deep_clone(&thrown).unwrap(), thrown);
        }
    }
}
