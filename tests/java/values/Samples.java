import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.*;
import java.sql.Timestamp;
import java.time.*;
import java.util.*;
import java.util.concurrent.atomic.*;

/** The values that the Rust tests build too, by name. Nothing here looks up a host. */
final class Samples {
    static {
        TimeZone.setDefault(TimeZone.getTimeZone("UTC"));
    }

    static final long MILLIS = 1_709_210_096_789L;
    static final LocalDate DATE = LocalDate.of(2024, 2, 29);
    static final LocalTime TIME = LocalTime.of(12, 34, 56, 789_000_001);
    static final LocalDateTime AT = LocalDateTime.of(DATE, TIME);
    static final UUID ID = UUID.fromString("f81d4fae-7dec-11d0-a765-00a0c91e6bf6");

    /** A field of every declared type that differs from the class in the stream, or may. */
    static class Fields implements Serializable {
        private static final long serialVersionUID = 1;
        LocalDate day = DATE;
        LocalDate[] days = {DATE.plusDays(1), DATE.plusDays(2)};
        Instant instant = Instant.ofEpochMilli(MILLIS);
        ZoneId zone = ZoneId.of("Europe/Paris");
        Duration timeout = Duration.ofMillis(1500);
        Date created = new Date(MILLIS);
        Timestamp updated = new Timestamp(MILLIS);
        Inet4Address v4 = (Inet4Address) address(null, 10, 0, 0, 1);
        InetAddress peer = address(null, 10, 0, 0, 2);
        LongAdder hits = new LongAdder();
        BigDecimal price = new BigDecimal("19.99");
        UUID id = ID;
        File file = new File("/var/data");
        Class<?> kind = String.class;
        Throwable failure = null;
    }

    static class Moments implements Serializable {
        private static final long serialVersionUID = 1;
        Date date = new Date(MILLIS);
        Instant instant = Instant.ofEpochMilli(MILLIS);
        Timestamp stamp = new Timestamp(MILLIS);
    }

    static Map<String, Object> all() throws IOException, URISyntaxException {
        var all = new LinkedHashMap<String, Object>();
        dates(all);
        times(all);
        numbers(all);
        network(all);
        others(all);
        return all;
    }

    private static void dates(Map<String, Object> all) {
        all.put("date", new Date(MILLIS));
        all.put("date-before-epoch", new Date(-1));
        all.put("sql-date", new java.sql.Date(1_709_164_800_000L));
        all.put("sql-time", new java.sql.Time(45_296_000));
        all.put("timestamp", Timestamp.from(AT.toInstant(ZoneOffset.UTC)));
        all.put("timestamp-before-epoch", new Timestamp(-1));
        all.put("moments", new Moments());
    }

    private static void times(Map<String, Object> all) {
        all.put("duration", Duration.ofSeconds(93_784, 500_000_000));
        all.put("duration-negative", Duration.ofMillis(-500));
        all.put("instant", AT.toInstant(ZoneOffset.UTC));
        all.put("instant-before-epoch", Instant.ofEpochMilli(-1));
        all.put("instant-max", Instant.MAX);
        all.put("local-date", DATE);
        all.put("local-date-min", LocalDate.MIN);
        all.put("local-time", TIME);
        all.put("local-date-time", AT);
        all.put("zoned", AT.atZone(ZoneId.of("Europe/Paris")));
        all.put("zoned-fixed", AT.atZone(ZoneOffset.ofHours(-5)));
        all.put("zoned-overlap", LocalDateTime.of(2023, 10, 29, 2, 30).atZone(ZoneId.of("Europe/Paris")).withLaterOffsetAtOverlap());
        all.put("zone", ZoneId.of("Europe/Paris"));
        all.put("zone-prefixed", ZoneId.of("GMT+2"));
        all.put("offset", ZoneOffset.ofHoursMinutes(5, 45));
        all.put("offset-time", TIME.atOffset(ZoneOffset.ofTotalSeconds(-3_661)));
        all.put("offset-date-time", AT.atOffset(ZoneOffset.ofHours(2)));
        all.put("year", Year.of(2024));
        all.put("year-month", YearMonth.of(2024, 2));
        all.put("month-day", MonthDay.of(2, 29));
        all.put("period", Period.of(1, 2, 17));
        all.put("period-mixed", Period.of(1, -2, 0));
        all.put("day-of-week", DayOfWeek.THURSDAY);
        all.put("month", Month.FEBRUARY);
    }

    private static void numbers(Map<String, Object> all) {
        all.put("big-integer", BigInteger.ONE.shiftLeft(200).negate());
        all.put("big-integer-zero", BigInteger.ZERO);
        all.put("big-integer-255", BigInteger.valueOf(255));
        all.put("big-decimal", new BigDecimal("-19.990"));
        all.put("big-decimal-thousands", new BigDecimal("1.2E+5"));
        all.put("uuid", ID);
        all.put("atomic-boolean", new AtomicBoolean(true));
        all.put("atomic-integer", new AtomicInteger(-7));
        all.put("atomic-long", new AtomicLong(1L << 40));
        all.put("atomic-reference", new AtomicReference<>("held"));
        all.put("atomic-integer-array", new AtomicIntegerArray(new int[] {1, -2}));
        all.put("atomic-long-array", new AtomicLongArray(new long[] {3, -4}));
        all.put("atomic-reference-array", new AtomicReferenceArray<>(new Integer[] {1000, 2000}));
        var longs = new LongAdder();
        longs.add(42);
        all.put("long-adder", longs);
        var doubles = new DoubleAdder();
        doubles.add(2);
        all.put("double-adder", doubles);
    }

    private static void network(Map<String, Object> all) throws IOException, URISyntaxException {
        all.put("uri", new URI("https://user@example.com:8080/a%20b?q=é#top"));
        all.put("uri-ascii", new URI("redis://example.com:6379/0"));
        all.put("url", new URL("https://user@example.com:8080/a/b?q=1#top"));
        all.put("url-bare", new URL("http://example.com"));
        all.put("url-file", new URL("file:/var/data"));
        all.put("inet4", address(null, 192, 0, 2, 1));
        all.put("inet4-named", address("example.com", 192, 0, 2, 1));
        var v6 = address(null, 0x20, 1, 0xd, 0xb8, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1);
        all.put("inet6", v6);
        var scoped = Inet6Address.getByAddress(null, v6.getAddress(), 3);
        all.put("inet6-scoped", scoped);
        all.put("socket4", new InetSocketAddress(address(null, 192, 0, 2, 1), 80));
        all.put("socket6", new InetSocketAddress(scoped, 65_535));
        all.put("socket-unresolved", InetSocketAddress.createUnresolved("example.com", 443));
    }

    private static void others(Map<String, Object> all) {
        all.put("locale", Locale.US);
        all.put("locale-root", Locale.ROOT);
        all.put("locale-script", Locale.forLanguageTag("zh-Hant-TW-POSIX"));
        all.put("locale-extended", Locale.forLanguageTag("th-u-nu-thai"));
        all.put("currency", Currency.getInstance("EUR"));
        all.put("file", new File("/var//data/é.txt/"));
        var bits = new BitSet();
        List.of(0, 63, 64, 200, 999).forEach(bits::set);
        bits.clear(999);
        all.put("bit-set", bits);
        all.put("bit-set-empty", new BitSet());
        all.put("string-builder", new StringBuilder("héllo 😀"));
        all.put("string-builder-grown", new StringBuilder().append("seventeen letters"));
        all.put("string-builder-surrogate", new StringBuilder("a\ud800"));
        all.put("string-buffer", new StringBuffer("héllo"));
        all.put("class-string", String.class);
        all.put("class-int", int.class);
        all.put("class-array", long[][].class);
        all.put("class-enum", DayOfWeek.class);
        all.put("class-uuid", UUID.class);
        all.put("class-interface", Runnable.class);
        all.put("class-timestamp", Timestamp.class);
        all.put("classes", new ArrayList<>(List.of(UUID.class, int.class, UUID.class, int.class)));
        all.put("mixed-times", new ArrayList<>(List.of(DATE, AT.toInstant(ZoneOffset.UTC), ZoneId.of("Europe/Paris"))));
        all.put("fields", new Fields());
    }

    /** Their bytes hold the JDK's zone rules, so they differ between JDKs. */
    static Map<String, Object> calendars() {
        var all = new LinkedHashMap<String, Object>();
        all.put("calendar", calendar(TimeZone.getTimeZone("Europe/Paris")));
        all.put("calendar-simple", calendar(new SimpleTimeZone(-7_200_000, "Custom")));
        all.put("time-zone", TimeZone.getTimeZone("Asia/Kolkata"));
        return all;
    }

    private static Calendar calendar(TimeZone zone) {
        var calendar = new GregorianCalendar(zone, Locale.FRANCE);
        calendar.setTimeInMillis(MILLIS);
        return calendar;
    }

    static InetAddress address(String name, int... parts) {
        var bytes = new byte[parts.length];
        for (int i = 0; i < parts.length; i++) {
            bytes[i] = (byte) parts[i];
        }
        try {
            return InetAddress.getByAddress(name, bytes);
        } catch (UnknownHostException wrongLength) {
            throw new AssertionError(wrongLength);
        }
    }
}
