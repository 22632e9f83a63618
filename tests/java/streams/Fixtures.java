import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import testkit.Cases;
import testkit.Streams;

/** Streams for the tests of how bytes arrive. */
public class Fixtures {
    /** Taken for the field, all its data leaves the end marker of what holds it. */
    static class Flag implements Serializable {
        private static final long serialVersionUID = 1;
        int unwritten;

        private void writeObject(ObjectOutputStream out) throws IOException {
            out.writeBoolean(true);
        }
    }

    /** Its field comes late, and begins like a string of 30,000 bytes. */
    static class Late implements Serializable {
        private static final long serialVersionUID = 1;
        long id = 0x7475300000000001L;

        private void writeObject(ObjectOutputStream out) throws IOException {
            out.writeShort(2);
            out.defaultWriteObject();
        }
    }

    static class Refuses extends Biased.Longs {
        private static final long serialVersionUID = 1;
        long c;
        long d;

        private void writeObject(ObjectOutputStream out) throws IOException {
            var refusal = new IOException("not today");
            refusal.setStackTrace(new StackTraceElement[0]);
            throw refusal;
        }
    }

    static class Day implements Serializable {
        private static final long serialVersionUID = 1;
    }

    static class Unit implements Serializable {
        private static final long serialVersionUID = 1;
    }

    static class UnitProxy implements Serializable {
        private static final long serialVersionUID = 1;
    }

    static class LazyUnit extends Unit {
        private static final long serialVersionUID = 1;

        private Object writeReplace() {
            return new UnitProxy();
        }
    }

    /** Writes its two fields by hand, and not in the order of their names. */
    static class Swapped implements Serializable {
        private static final long serialVersionUID = 1;
        Day day = new Day();
        Unit unit = new Unit();

        private void writeObject(ObjectOutputStream out) throws IOException {
            out.writeObject(unit);
            out.writeObject(day);
        }
    }

    /** Follows the specification, though its field holds no {@code Unit} and its data does. */
    static class Replaced implements Serializable {
        private static final long serialVersionUID = 1;
        Unit unit = new LazyUnit();

        private void writeObject(ObjectOutputStream out) throws IOException {
            out.defaultWriteObject();
            out.writeObject(new Unit());
        }
    }

    public static void main(String[] args) throws Exception {
        var cases = new Cases();
        cases.bytes("biased", () -> new Biased(0).streams(150));
        cases.objects("address", InetAddress.getByAddress(new byte[] {119, 1, 5, 120}), "next");
        cases.bytes("flags", () -> Streams.serialize(new ArrayList<>(List.of(new Flag(), new Flag()))));
        cases.bytes("late", () -> Streams.serialize(new Late()));
        cases.bytes("swapped", () -> Streams.serialize(new Swapped()));
        cases.bytes("replaced", () -> Streams.serialize(new Replaced()));
        cases.stream("refused", out -> {
            try {
                out.writeObject(new Refuses());
            } catch (IOException expected) {
                out.writeObject("next");
            }
        });
        cases.stream("across-resets", out -> {
            out.writeObject("name");
            out.writeBytes("AAAA");
            out.reset();
            out.writeBytes("BBBB");
            out.reset();
            out.writeBytes("CCCC");
        });
        String shared = "shared";
        cases.stream("every-call", out -> {
            out.writeObject(shared);
            out.writeUnshared(shared);
            out.writeObject(shared);
            out.writeInt(7);
            out.writeUTF("é");
            out.write(new byte[3000]);
            out.writeBytes("line\r\n");
            out.reset();
            out.writeObject(shared);
        }, in -> {
            Object first = in.readObject();
            Streams.assertEquals(List.of(false, true), List.of(first == in.readObject(), first == in.readObject()));
            Streams.assertEquals(List.of(7, "é", 3006), List.of(in.readInt(), in.readUTF(), in.skipBytes(4000)));
            Streams.assertEquals(shared, in.readObject());
        });
        cases.main(args);
    }
}
