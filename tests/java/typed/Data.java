import static testkit.Streams.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import testkit.Cases;

/** DataOutput and DataInput, as block data and alone. */
class Data {
    static void add(Cases cases) {
        cases.stream("data-block", Data::write, Data::read);
        cases.bytes("data-plain", () -> {
            var bytes = new ByteArrayOutputStream();
            write(new DataOutputStream(bytes));
            return bytes.toByteArray();
        });
        cases.question("data-plain", bytes -> {
            read(new DataInputStream(new ByteArrayInputStream(bytes)));
            return "ok";
        });

        for (int length : new int[] {0, 200, 255, 256, 1020, 1022, 1024, 1025, 3000}) {
            cases.stream("block-" + length, out -> {
                out.write(new byte[length]);
                out.writeInt(0x01020304);
            }, in -> {
                in.readFully(new byte[length]);
                assertEquals(0x01020304, in.readInt());
            });
        }
        // JDK 17 cuts a writeUTF at 1,024 bytes, and JDK 25 between characters. They agree on ASCII.
        cases.question("utf", bytes -> testkit.Streams.open(bytes).readUTF());
        String text = "abc".repeat(401);
        cases.stream("block-text", out -> {
            out.writeUTF(text);
            out.writeChars(text);
        }, in -> {
            assertEquals(text, in.readUTF());
            for (char c : text.toCharArray()) {
                assertEquals(c, in.readChar());
            }
        });
        cases.stream("block-breaks", out -> {
            out.writeByte(1);
            out.flush();
            out.flush();
            out.writeByte(2);
            out.writeObject("between");
            out.writeByte(3);
            out.reset();
            out.writeByte(4);
        }, in -> {
            assertEquals((short) 0x0102, in.readShort());
            assertEquals("between", in.readObject());
            assertEquals((short) 0x0304, in.readShort());
        });
    }

    static void write(DataOutput out) throws IOException {
        out.writeBoolean(true);
        out.writeByte(-2);
        out.writeByte(-2);
        out.writeShort(-3);
        out.writeShort(-3);
        out.writeChar('€');
        out.writeInt(-4);
        out.writeLong(Long.MIN_VALUE + 5);
        out.writeFloat(1.5f);
        out.writeDouble(-2.25);
        out.writeFloat(Float.intBitsToFloat(0xffc00001));
        out.writeDouble(Double.longBitsToDouble(0xfff8000000000001L));
        out.writeUTF("a\0é€\ud83d\ude00");
        out.writeChars("a\ud83d\ude00");
        out.write(new byte[] {1, 2, 3, 4, 5});
        out.writeBytes("é€\nsecond\r\nthird\r\rlast");
    }

    static void read(DataInput in) throws IOException {
        assertEquals(true, in.readBoolean());
        assertEquals((byte) -2, in.readByte());
        assertEquals(254, in.readUnsignedByte());
        assertEquals((short) -3, in.readShort());
        assertEquals(65533, in.readUnsignedShort());
        assertEquals('€', in.readChar());
        assertEquals(-4, in.readInt());
        assertEquals(Long.MIN_VALUE + 5, in.readLong());
        assertEquals(1.5f, in.readFloat());
        assertEquals(-2.25, in.readDouble());
        assertEquals(Float.NaN, in.readFloat());
        assertEquals(Double.NaN, in.readDouble());
        assertEquals("a\0é€\ud83d\ude00", in.readUTF());
        assertEquals("a\ud83d\ude00", "" + in.readChar() + in.readChar() + in.readChar());
        assertEquals(2, in.skipBytes(2));
        var rest = new byte[3];
        in.readFully(rest);
        assertEquals(new byte[] {3, 4, 5}, rest);
        for (String line : new String[] {"é¬", "second", "third", "", "last", null}) {
            assertEquals(line, in.readLine());
        }
        assertEquals(0, in.skipBytes(1));
    }
}
