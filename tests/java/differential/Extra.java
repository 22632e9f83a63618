import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;

/** The custom data of a class with hooks: bytes before its fields, and an object after them. */
record Extra(byte[] bytes, String text) {
    static Extra draw(Source s) {
        return new Extra(s.nextBytes(s.pick(0, 0, 1, 2, 3, 253, 254, 1023)), s.maybe(s::nextString));
    }

    void write(ObjectOutputStream out) throws IOException {
        out.writeShort(bytes.length);
        out.write(bytes);
        out.defaultWriteObject();
        out.writeObject(text);
    }

    static Extra read(ObjectInputStream in) throws IOException, ClassNotFoundException {
        var bytes = new byte[in.readUnsignedShort()];
        in.readFully(bytes);
        in.defaultReadObject();
        return new Extra(bytes, (String) in.readObject());
    }
}
