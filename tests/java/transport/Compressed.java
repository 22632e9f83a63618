import java.io.*;
import java.nio.file.*;
import java.util.*;
import java.util.zip.*;

/** The other half of the example compressed: {@code write DIR} or {@code read DIR}. */
public class Compressed {
    record Reading(String sensor, int value) implements Serializable {}

    public static void main(String[] args) throws Exception {
        Path gzip = Path.of(args[1], "readings.ser.gz"), zip = Path.of(args[1], "readings.zip");
        if (args[0].equals("write")) write(gzip, zip);
        else read(gzip, zip);
    }

    static void write(Path gzip, Path zip) throws Exception {
        var readings = new ArrayList<Reading>();
        for (int value = 0; value < 500; value++) readings.add(new Reading("probe " + value % 7, value));
        try (var out = new ObjectOutputStream(new GZIPOutputStream(Files.newOutputStream(gzip)))) {
            for (Reading reading : readings) out.writeObject(reading);
        }
        try (var archive = new ZipOutputStream(Files.newOutputStream(zip))) {
            archive.putNextEntry(new ZipEntry("readings.ser"));
            var out = new ObjectOutputStream(archive);
            out.writeObject(readings);
            out.flush();
        }
    }

    @SuppressWarnings("unchecked")
    static void read(Path gzip, Path zip) throws Exception {
        var readings = new ArrayList<Reading>();
        try (var in = new ObjectInputStream(new GZIPInputStream(Files.newInputStream(gzip)))) {
            while (true) readings.add((Reading) in.readObject());
        } catch (EOFException end) {
            report("gzip", readings);
        }
        try (var archive = new ZipFile(zip.toFile())) {
            var in = new ObjectInputStream(archive.getInputStream(archive.getEntry("readings.ser")));
            report("zip", (List<Reading>) in.readObject());
        }
    }

    static void report(String format, List<Reading> readings) {
        long sum = readings.stream().mapToLong(Reading::value).sum();
        String last = readings.get(readings.size() - 1).sensor;
        System.out.println(format + ": " + readings.size() + " readings, sum " + sum + ", last from " + last);
    }
}
