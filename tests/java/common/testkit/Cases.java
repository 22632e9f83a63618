package testkit;

import static testkit.Streams.assertEquals;
import static testkit.Streams.open;

import java.io.BufferedReader;
import java.io.EOFException;
import java.io.InputStreamReader;
import java.io.ObjectInputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.Callable;

/** Named streams, and ways to read them: the Java half of {@code javaser_testkit::Cases}. */
public final class Cases {
    /** Reads a stream, and throws unless it holds what it should. */
    public interface Check {
        void run(ObjectInputStream in) throws Exception;
    }

    /** Something that a test asks the JVM about some bytes. */
    public interface Question {
        Object answer(byte[] bytes) throws Exception;
    }

    private final Map<String, Callable<byte[]>> writers = new HashMap<>();
    private final Map<String, Question> questions = new HashMap<>();

    /** A stream of objects. It was read correctly if they give the same stream again. */
    public void objects(String name, Object... objects) {
        bytes(name, () -> writeAll(objects));
        question(name, bytes -> {
            assertEquals(writeAll(objects), copy(bytes));
            return "ok";
        });
    }

    /** A stream that is written and read by hand. */
    public void stream(String name, Streams.Script script, Check check) {
        stream(name, script);
        question(name, bytes -> {
            check.run(open(bytes));
            return "ok";
        });
    }

    /** A stream that only Java writes. */
    public void stream(String name, Streams.Script script) {
        bytes(name, () -> Streams.stream(script));
    }

    /** A fixture of any bytes. */
    public void bytes(String name, Callable<byte[]> writer) {
        assertEquals(null, writers.put(name, writer));
    }

    /** A question, whose answer is one line of text or the exception thrown. */
    public void question(String name, Question question) {
        assertEquals(null, questions.put(name, question));
    }

    /** Given a folder, writes the fixtures. Given nothing, serves requests until input ends. */
    public void main(String[] args) throws Exception {
        if (args.length > 0) {
            for (var writer : writers.entrySet()) {
                Streams.save(args[0], writer.getKey(), writer.getValue().call());
            }
            return;
        }
        var in = new BufferedReader(new InputStreamReader(System.in));
        var out = new PrintStream(System.out, true, StandardCharsets.UTF_8);
        for (String line; (line = in.readLine()) != null; ) {
            out.println(reply(line.split(" ", -1)).replace('\n', ' '));
        }
    }

    /** A name alone asks for that stream; a name and hex ask that question. */
    private String reply(String[] request) {
        var hex = HexFormat.of();
        try {
            return request.length == 1
                    ? hex.formatHex(writers.get(request[0]).call())
                    : String.valueOf(questions.get(request[0]).answer(hex.parseHex(request[1])));
        } catch (Exception | AssertionError e) {
            return e.toString();
        }
    }

    private static byte[] writeAll(Object[] objects) throws Exception {
        return Streams.stream(out -> {
            for (Object object : objects) {
                out.writeObject(object);
            }
        });
    }

    /** Reads a stream of objects, and writes them again. */
    public static byte[] copy(byte[] bytes) throws Exception {
        return writeAll(readAll(bytes));
    }

    private static Object[] readAll(byte[] bytes) throws Exception {
        var objects = new ArrayList<>();
        try (var in = open(bytes)) {
            while (true) {
                objects.add(in.readObject());
            }
        } catch (EOFException end) {
            return objects.toArray();
        }
    }
}
