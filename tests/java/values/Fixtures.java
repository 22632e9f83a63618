import java.io.*;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Calendar;
import java.util.TimeZone;

/** Writes each sample, and in `texts.txt` what Java prints for it. */
public class Fixtures {
    public static void main(String[] args) throws Exception {
        var all = Samples.all();
        all.putAll(Samples.calendars());
        all.putAll(Thrown.all());
        var texts = new StringBuilder();
        for (var sample : all.entrySet()) {
            Files.write(Path.of(args[0], sample.getKey() + ".ser"), bytes(sample.getValue()));
            texts.append(sample.getKey()).append('\t').append(text(sample.getValue())).append('\n');
        }
        Files.writeString(Path.of(args[0], "texts.txt"), texts);
        Files.write(Path.of(args[0], "zoned-protocol-1.ser"), bytes(all.get("zoned"), ObjectStreamConstants.PROTOCOL_VERSION_1));
    }

    static byte[] bytes(Object value) throws IOException {
        return bytes(value, ObjectStreamConstants.PROTOCOL_VERSION_2);
    }

    private static byte[] bytes(Object value, int protocol) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var out = new ObjectOutputStream(bytes)) {
            out.useProtocolVersion(protocol);
            out.writeObject(value);
        }
        return bytes.toByteArray();
    }

    /** On one line, with `|` for a line break. */
    static String text(Object value) {
        if (value instanceof Throwable thrown) {
            var trace = new StringWriter();
            thrown.printStackTrace(new PrintWriter(trace));
            return trace.toString().replaceAll("\\R", "|");
        } else if (value instanceof Calendar calendar) {
            return calendar.toInstant() + "[" + text(calendar.getTimeZone()) + "]";
        } else if (value instanceof TimeZone zone) {
            return zone.getID();
        } else if (value instanceof Samples.Fields || value instanceof Samples.Moments) {
            return value.getClass().getName();
        }
        return value.toString().replace('\ud800', '\ufffd');
    }
}
