import static testkit.Streams.assertEquals;

import java.io.Serializable;
import java.util.List;
import org.joda.time.*;

final class Dates implements Serializable {
    private static final long serialVersionUID = 1;

    final DateTime paris = new DateTime(2024, 7, 1, 12, 0, 0, 5, DateTimeZone.forID("Europe/Paris"));
    final DateTime offset = new DateTime(2024, 2, 29, 13, 4, DateTimeZone.forOffsetHoursMinutes(5, 30));
    final DateTime utc = new DateTime(-1, DateTimeZone.UTC);
    final DateTimeZone zone = DateTimeZone.forID("Europe/Paris");
    final Instant instant = new Instant(1709210096789L);
    final Duration duration = new Duration(-1500);
    final LocalDate date = new LocalDate(-44, 3, 15);
    final LocalTime time = new LocalTime(13, 4, 5, 6);
    final LocalDateTime local = new LocalDateTime(1969, 2, 28, 13, 4);
    final YearMonth month = new YearMonth(2024, 2);
    final MonthDay day = new MonthDay(2, 29);

    private List<Object> all() {
        return List.of(paris, offset, utc, zone, instant, duration, date, time, local, month, day);
    }

    void use() {
        assertEquals(new Dates().all(), all());
        assertEquals("2025-01-01T12:00:00.005+01:00", paris.plusMonths(6).toString());
        assertEquals("-0044-03-16T13:04:05.006", date.plusDays(1).toLocalDateTime(time).toString());
        assertEquals("2024-02-29", day.toLocalDate(month.getYear()).toString());
    }
}
