import java.math.BigInteger;
import java.time.*;
import java.util.*;

/** Joda-Time and Jackson. */
final class Values {
    static void joda(Library l) {
        String p = "org.joda.time.";
        for (String id : List.of("UTC", "Europe/Paris", "+05:30", "-08:00")) {
            Object zone = l.of(p + "DateTimeZone", "forID", id);
            l.add("zone " + id, zone, ZoneId.of(id));
            for (long millis : new long[] {1709210096789L, 1720000000000L, -1}) {
                l.add("DateTime " + id + " " + millis, l.make(p + "DateTime", millis, zone), Instant.ofEpochMilli(millis).atZone(ZoneId.of(id)));
            }
        }
        Object utc = l.constant(p + "DateTimeZone", "UTC");
        l.add("MutableDateTime", l.make(p + "MutableDateTime", 5L, utc), Instant.ofEpochMilli(5).atZone(ZoneId.of("UTC")));
        l.add("DateMidnight", l.make(p + "DateMidnight", 0L, utc), Instant.EPOCH.atZone(ZoneId.of("UTC")));
        l.add("Instant", l.make(p + "Instant", -1L), Instant.ofEpochMilli(-1));
        l.add("LocalDate", l.make(p + "LocalDate", 2024, 2, 29), LocalDate.of(2024, 2, 29));
        l.add("early LocalDate", l.make(p + "LocalDate", -44, 3, 15), LocalDate.of(-44, 3, 15));
        l.add("LocalTime", l.make(p + "LocalTime", 13, 4, 5, 6), LocalTime.of(13, 4, 5, 6_000_000));
        l.add("LocalDateTime", l.make(p + "LocalDateTime", 1969, 2, 28, 13, 4), LocalDateTime.of(1969, 2, 28, 13, 4));
        l.add("YearMonth", l.make(p + "YearMonth", 2024, 2), YearMonth.of(2024, 2));
        l.add("MonthDay", l.make(p + "MonthDay", 2, 29), MonthDay.of(2, 29));
        l.add("Duration", l.make(p + "Duration", -1500L), Duration.ofMillis(-1500));
        l.add("Period", l.make(p + "Period", 1, 2, 1, 3, 0, 0, 0, 0), Period.of(1, 2, 10));
        l.add("Period of hours", l.make(p + "Period", 1, 2, 3, 4), Duration.ofMillis(3_723_004));
        l.add("Period of one type", l.make(p + "Period", 0, 0, 0, 3, 0, 0, 0, 0, l.of(p + "PeriodType", "days")), Period.ofDays(3));
        l.add("Years", l.of(p + "Years", "years", 2), Period.ofYears(2));
        l.add("Months", l.of(p + "Months", "months", 2), Period.ofMonths(2));
        l.add("Weeks", l.of(p + "Weeks", "weeks", 2), Period.ofWeeks(2));
        l.add("Days", l.of(p + "Days", "days", 2), Period.ofDays(2));
        l.add("Hours", l.of(p + "Hours", "hours", 2), Duration.ofHours(2));
        l.add("Minutes", l.of(p + "Minutes", "minutes", 2), Duration.ofMinutes(2));
        l.add("Seconds", l.of(p + "Seconds", "seconds", 2), Duration.ofSeconds(2));
        l.raw("mixed Period", l.make(p + "Period", 0, 0, 0, 1, 1, 0, 0, 0));
        l.raw("Buddhist date", l.make(p + "LocalDate", 2567, 2, 29, l.of(p + "chrono.BuddhistChronology", "getInstance")));
        for (String type : List.of("DateTime", "MutableDateTime", "DateMidnight", "LocalDate", "LocalDateTime", "LocalTime")) {
            l.raw(type + " property", Library.call(l.make(p + type, 0L, utc), type.equals("LocalTime") ? "hourOfDay" : "monthOfYear"));
        }
    }

    static void jackson(Library l) {
        Object mapper = l.make("com.fasterxml.jackson.databind.ObjectMapper");
        for (String json : List.of("{}", "[]", "null", "true", "-7", "1.5", "1e300", "\"a\\\"\\n\\u00e9\\ud83d\\ude00\"", "{\"a\":[1,{\"b\":null},[]],\"c\":\"text\",\"d\":5000000000}")) {
            l.add(json, Library.call(mapper, "readTree", json), Library.call(mapper, "readValue", json, Object.class));
        }
        var big = new BigInteger("123456789012345678901234567890");
        l.add("big", Library.call(mapper, "readTree", big.toString()), big);
        l.add("long", Library.call(mapper, "valueToTree", Library.many(600)), Library.many(600));
    }
}
