//! What the public types promise. Most of it is checked by compiling.

use std::fmt::{Debug, Display};
use std::fs::File;
use std::hash::Hash;

use javaser::bounds::{ReadClass, WriteClass};
use javaser::document::{self, exact};
use javaser::threads::Sendable;
use javaser::*;

/// Fails to compile unless each of the types has all the traits.
macro_rules! have {
    ([$($traits:tt)*]: $($ty:ty),* $(,)?) => {
        const _: () = {
            const fn check<T: $($traits)*>() {}
            $(check::<$ty>();)*
        };
    };
}

have!([std::error::Error + Send + Sync + 'static]: Error, ParseFilterError, jdk::Throwable);
have!([Clone + Debug + Default + Eq + Send + Sync]:
    ReadOptions, WriteOptions, Document, Value, JavaString, document::CustomData, document::Utf);
have!([Clone + Debug + Display + Eq + std::str::FromStr + Send + Sync]: Filter);
have!([Copy + Debug + Eq + Hash + Send + Sync]:
    ErrorKind, FieldPosition, Protocol, document::Id, document::JsonStyle, document::Kind,
    document::Part, document::Shape);
have!([Copy + Debug + Send + Sync]:
    document::Node<'_>, document::Class<'_>, document::Field<'_>, document::Level<'_>,
    document::Primitive);
have!([Clone + Debug + Send + Sync]:
    document::Elements<'_>, document::Entries<'_>, document::ObjectBuilder, document::Operand,
    document::Span<'_>, exact::Record);
have!([Debug + Send]:
    ObjectInputStream<File, Sendable>, ObjectOutputStream<File, Sendable>,
    document::DocumentReader<File>, document::NodeMut<'_>);
have!([Debug + std::io::Read]: ObjectInputStream<File>, ObjectInput<'_>, DataInputStream<File>);
have!([Debug + std::io::Write]: ObjectOutputStream<File>, ObjectOutput<'_>, DataOutputStream<File>);
have!([Send + Sync]: DataInputStream<File>, DataOutputStream<File>);
have!([ToJava + FromJava + Clone + Debug + Display + Eq + Hash + Send + Sync]:
    jdk::AtomicBoolean, jdk::AtomicInteger, jdk::AtomicIntegerArray, jdk::AtomicLong,
    jdk::AtomicLongArray, jdk::AtomicReference<String>, jdk::AtomicReferenceArray<String>,
    jdk::BitSet, jdk::Class, jdk::Currency, jdk::Date, jdk::File, jdk::GregorianCalendar,
    jdk::InetAddress, jdk::InetSocketAddress, jdk::Locale, jdk::LongAdder, jdk::Period,
    jdk::StackTraceElement, jdk::StringBuffer, jdk::StringBuilder, jdk::TimeZone, jdk::Uri,
    jdk::Url, jdk::ZoneId);
have!([ToJava + FromJava + Clone + Debug + Display + Default + Ord + Hash + Send + Sync]:
    jdk::BigDecimal, jdk::BigInteger, jdk::DayOfWeek, jdk::Duration, jdk::Instant, jdk::LocalDate,
    jdk::LocalDateTime, jdk::LocalTime, jdk::Month, jdk::MonthDay, jdk::OffsetDateTime,
    jdk::OffsetTime, jdk::SqlDate, jdk::SqlTime, jdk::SqlTimestamp, jdk::Uuid, jdk::Year,
    jdk::YearMonth, jdk::ZoneOffset, jdk::ZonedDateTime);
#[cfg(feature = "crypto")]
have!([Clone + Debug + Send + Sync]:
    crypto::Cipher, crypto::PrivateKey, crypto::PublicKey, crypto::SealedObject,
    crypto::SecretKey, crypto::SignatureAlgorithm, crypto::SignedObject);

#[test]
fn hooks_can_share_generic_code() -> Result<()> {
    fn write_versioned(this: &impl WriteClass, out: &mut ObjectOutput<'_>) -> Result<()> {
        out.default_write_object(this)?;
        out.write_int(2)
    }

    fn read_versioned(this: &mut impl ReadClass, input: &mut ObjectInput<'_>) -> Result<i32> {
        input.default_read_object(this)?;
        input.read_int()
    }

    #[derive(JavaSerializable, Default)]
    #[java(write_object, read_object)]
    struct Note {
        text: String,
        #[transient]
        version: i32,
    }

    impl WriteObject for Note {
        fn write_object(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
            write_versioned(self, out)
        }
    }

    impl ReadObject for Note {
        fn read_object(&mut self, input: &mut ObjectInput<'_>) -> Result<()> {
            self.version = read_versioned(self, input)?;
            Ok(())
        }
    }

    let text = "hi".into();
    let copy = deep_clone(&Note { text, version: 0 })?;
    assert_eq!((&*copy.text, copy.version), ("hi", 2));
    Ok(())
}

#[test]
fn readers_and_writers_take_options() -> Result<()> {
    let mut bytes = Vec::new();
    to_writer_with(&mut bytes, "hi", &WriteOptions::new().header(false))?;
    assert_eq!(bytes, b"\x74\0\x02hi");

    let options = ReadOptions::new().header(false);
    assert_eq!(from_reader_with::<String>(&bytes[..], &options)?, "hi");
    let error = from_reader_with::<String>(&bytes[..], &options.max_bytes(3)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::LimitExceeded);
    Ok(())
}
