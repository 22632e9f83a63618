import java.io.*;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.net.URL;
import java.time.Instant;
import java.time.ZoneId;
import java.util.*;

/** Answers the Rust tests. Input and output are lines, in which bytes are hex. */
public class Live {
    public static void main(String[] args) throws Exception {
        TimeZone.setDefault(TimeZone.getTimeZone("UTC"));
        var in = new BufferedReader(new InputStreamReader(System.in, "UTF-8"));
        var out = new PrintWriter(new OutputStreamWriter(System.out, "UTF-8"));
        for (String line; (line = in.readLine()) != null; ) {
            var request = line.split(" ", 2);
            out.println(answer(request[0], request[1]));
        }
        out.flush();
    }

    private static String answer(String verb, String operand) throws Exception {
        return switch (verb) {
            case "read" -> describe(read(operand));
            case "print" -> Fixtures.text(read(operand));
            case "hour" -> String.valueOf(((Calendar) read(operand)).get(Calendar.HOUR_OF_DAY));
            case "real" -> describe(Thrown.real());
            case "moments" -> moments(operand);
            case "equal" -> String.valueOf(read(operand.split(" ")[0]).equals(read(operand.split(" ")[1])));
            case "sorted" -> sorted((SortedSet<?>) read(operand));
            default -> {
                try {
                    yield describe(parse(verb, operand));
                } catch (Exception refused) {
                    yield "refused";
                }
            }
        };
    }

    private static Object parse(String type, String text) throws Exception {
        return switch (type) {
            case "uri" -> new URI(text);
            case "url" -> new URL(text);
            case "zone" -> ZoneId.of(text);
            case "duration" -> java.time.Duration.parse(text);
            case "period" -> java.time.Period.parse(text);
            case "time" -> java.time.LocalTime.parse(text);
            case "integer" -> new BigInteger(text);
            case "decimal" -> new BigDecimal(text);
            default -> throw new AssertionError(type);
        };
    }

    private static Object read(String hex) throws Exception {
        return new ObjectInputStream(new ByteArrayInputStream(HexFormat.of().parseHex(hex))).readObject();
    }

    /** The bytes that Java writes for a value, and its text. */
    private static String describe(Object value) throws IOException {
        return HexFormat.of().formatHex(Fixtures.bytes(value)) + " " + Fixtures.text(value);
    }

    /** A zone, a time in it, and that time with its offset alone. */
    private static String moments(String zone) throws IOException {
        var at = Instant.ofEpochMilli(1_709_210_096_789L).atZone(ZoneId.of(zone));
        var all = new StringJoiner(" ");
        for (Object value : List.of(at.getZone(), at, at.toOffsetDateTime())) {
            all.add(HexFormat.of().formatHex(Fixtures.bytes(value)));
        }
        return all.toString();
    }

    /** How many of a set's own elements it finds. A wrong order in the stream makes it miss some. */
    private static String sorted(SortedSet<?> set) {
        return Long.toString(set.stream().filter(set::contains).count());
    }
}
