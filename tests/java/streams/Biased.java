import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import testkit.Streams;

/**
 * Classes that call {@code defaultWriteObject} first, with fields whose bytes look like tags.
 * {@code Biased SEED COUNT} prints that many streams, each after its length.
 */
public class Biased {
    static class Longs implements Serializable {
        private static final long serialVersionUID = 1;
        long a;
        long b;

        private void writeObject(ObjectOutputStream out) throws IOException {
            out.defaultWriteObject();
        }

        @Override
        public String toString() {
            return a + "," + b;
        }
    }

    static class Below extends Longs {
        private static final long serialVersionUID = 1;
        int c;

        private void writeObject(ObjectOutputStream out) throws IOException {
            out.defaultWriteObject();
        }

        @Override
        public String toString() {
            return super.toString() + "," + c;
        }
    }

    static class Holder implements Serializable {
        private static final long serialVersionUID = 1;
        byte a;
        Object inner;

        private void writeObject(ObjectOutputStream out) throws IOException {
            out.defaultWriteObject();
            out.writeByte(a);
        }

        @Override
        public String toString() {
            return a + "(" + show(inner) + ")";
        }
    }

    private final SplittableRandom random;

    Biased(long seed) {
        random = new SplittableRandom(seed);
    }

    /** Mostly tags, and else the small numbers that follow one as a length. */
    long bytes(int count) {
        long value = 0;
        for (int i = 0; i < count; i++) {
            value = value << 8 | (random.nextInt(4) > 0 ? 0x70 + random.nextInt(15) : random.nextInt(4));
        }
        return value;
    }

    <T extends Longs> T fill(T longs) {
        longs.a = bytes(8);
        longs.b = bytes(8);
        return longs;
    }

    Object object() throws IOException {
        switch (random.nextInt(4)) {
            case 0:
                return fill(new Longs());
            case 1:
                var below = fill(new Below());
                below.c = (int) bytes(4);
                return below;
            case 2:
                var holder = new Holder();
                holder.a = (byte) bytes(1);
                holder.inner = random.nextInt(4) > 0 ? object() : null;
                return holder;
            default:
                return InetAddress.getByAddress(java.nio.ByteBuffer.allocate(4).putInt((int) bytes(4)).array());
        }
    }

    static String show(Object object) {
        return object instanceof InetAddress address ? address.getHostAddress() : String.valueOf(object);
    }

    /** A list of objects, and then a string that says what they are. */
    byte[] stream() throws Exception {
        var list = new ArrayList<Object>();
        var text = new StringJoiner(" ");
        for (int count = 1 + random.nextInt(3); count > 0; count--) {
            list.add(object());
            text.add(show(list.get(list.size() - 1)));
        }
        return Streams.stream(out -> {
            out.writeObject(list);
            out.writeObject(text.toString());
        });
    }

    byte[] streams(int count) throws Exception {
        var bytes = new ByteArrayOutputStream();
        var out = new DataOutputStream(bytes);
        while (count-- > 0) {
            byte[] stream = stream();
            out.writeInt(stream.length);
            out.write(stream);
        }
        return bytes.toByteArray();
    }

    public static void main(String[] args) throws Exception {
        try (var out = new BufferedOutputStream(System.out)) {
            out.write(new Biased(Long.parseLong(args[0])).streams(Integer.parseInt(args[1])));
        }
    }
}
