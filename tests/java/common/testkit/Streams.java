package testkit;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;

/** What the Java programs of all areas share. */
public final class Streams {
    private Streams() {}

    /** Calls on an object stream. */
    public interface Script {
        void run(ObjectOutputStream out) throws Exception;
    }

    /** The stream that a script writes. */
    public static byte[] stream(Script script) throws Exception {
        var bytes = new ByteArrayOutputStream();
        try (var out = new ObjectOutputStream(bytes)) {
            script.run(out);
        }
        return bytes.toByteArray();
    }

    /** The stream of one object. */
    public static byte[] serialize(Object value) throws Exception {
        return stream(out -> out.writeObject(value));
    }

    /** A reader of these bytes. */
    public static ObjectInputStream open(byte[] bytes) throws IOException {
        return new ObjectInputStream(new ByteArrayInputStream(bytes));
    }

    /** The first object in a stream. */
    public static Object deserialize(byte[] bytes) throws Exception {
        return open(bytes).readObject();
    }

    /** Writes the fixture {@code dir/name.ser}. */
    public static void save(String dir, String name, byte[] bytes) throws IOException {
        Files.write(Path.of(dir, name + ".ser"), bytes);
    }

    /** Fails unless the values are equal. Arrays are compared by content. */
    public static void assertEquals(Object expected, Object actual) {
        if (!Objects.deepEquals(expected, actual)) {
            throw new AssertionError(
                    "[expected, actual] = " + Arrays.deepToString(new Object[] {expected, actual}));
        }
    }
}
