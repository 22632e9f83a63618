import static testkit.Streams.assertEquals;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import testkit.Cases;
import testkit.Streams;

/** One random object of each class in Shapes, for any seed. */
public class Fixtures {
    static byte[] generate(long seed) throws Exception {
        return Streams.stream(out -> Shapes.writeAll(out, new Source(seed)));
    }

    public static void main(String[] args) throws Exception {
        var cases = new Cases();
        for (long seed : new long[] {0, 1}) {
            cases.bytes("seed-" + seed, () -> generate(seed));
            cases.question("seed-" + seed, bytes -> {
                assertEquals(generate(seed), Cases.copy(bytes));
                return "ok";
            });
        }
        cases.question("generate",
                seed -> HexFormat.of().formatHex(generate(ByteBuffer.wrap(seed).getLong())));
        cases.question("copies-exactly", bytes -> Arrays.equals(bytes, Cases.copy(bytes)));
        cases.main(args);
    }
}
