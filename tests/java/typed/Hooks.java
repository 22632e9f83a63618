import static testkit.Streams.assertEquals;

import java.io.EOFException;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamField;
import java.io.OptionalDataException;
import java.io.Serializable;
import testkit.Cases;

/** writeObject and readObject. */
class Hooks {
    static void add(Cases cases) {
        cases.objects("hook-after", new After());
        cases.objects("hook-before", new Before());
        cases.objects("hook-instead", new Instead());
        cases.objects("hook-read-only", new ReadOnly());
        cases.objects("hook-superclass", new Stamp());
        cases.objects("hook-each-class", new Top());
        cases.objects("hook-nested", new Outer());
        cases.objects("put-fields", new Rectangle());
        cases.stream("put-field-write", out -> out.writeObject(new OldPut()));
        cases.objects("hooks-skipped", new Pair<>(
                new Object[] {new After(), new Before(), new Instead(), new OldPut()}, "end"));
        cases.objects("hook-flush", new Flushes());
        cases.objects("hook-probe", new Probe());
        cases.stream("unshared-field", out -> out.writeObject(new Guarded()),
                in -> assertEquals(new int[] {1}, ((Guarded) in.readObject()).own));
    }
}

class After implements Serializable {
    private static final long serialVersionUID = 1;
    int id = 1;
    String name = "n";
    transient long extra = 2;
    transient String note = "note";

    private void writeObject(ObjectOutputStream out) throws IOException {
        out.defaultWriteObject();
        out.writeLong(extra);
        out.writeObject(note);
        out.writeBoolean(true);
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
        extra = in.readLong();
        note = (String) in.readObject();
    }
}

class Before implements Serializable {
    private static final long serialVersionUID = 1;
    int id = 1;
    String name = "n";
    transient short version = 3;

    private void writeObject(ObjectOutputStream out) throws IOException {
        out.writeShort(version);
        out.defaultWriteObject();
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        version = in.readShort();
        in.defaultReadObject();
    }
}

class Instead implements Serializable {
    private static final long serialVersionUID = 1;
    long id = 1;
    String name = "n";

    private void writeObject(ObjectOutputStream out) throws IOException {
        out.writeUTF(name);
        out.writeByte((int) id);
    }

    private void readObject(ObjectInputStream in) throws IOException {
        name = in.readUTF();
        id = in.readByte();
    }
}

class ReadOnly implements Serializable {
    private static final long serialVersionUID = 1;
    int side = 3;
    transient int area;

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
        area = side * side;
    }
}

/** Its custom data is empty, but still has an end marker. */
class Moment implements Serializable {
    private static final long serialVersionUID = 1;
    long seconds = 5;

    private void writeObject(ObjectOutputStream out) throws IOException {
        out.defaultWriteObject();
    }
}

class Stamp extends Moment {
    private static final long serialVersionUID = 1;
    int nanos = 6;
}

class Middle extends After {
    private static final long serialVersionUID = 1;
    int middle = 7;
}

class Top extends Middle {
    private static final long serialVersionUID = 1;
    int top = 8;
    transient long seen;

    private void writeObject(ObjectOutputStream out) throws IOException {
        out.defaultWriteObject();
        out.writeInt(9);
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        seen = extra + middle;
        in.defaultReadObject();
        assertEquals(9, in.readInt());
    }
}

/** Writes another object with hooks before its own fields. */
class Outer implements Serializable {
    private static final long serialVersionUID = 1;
    int id = 4;
    transient Before inner = new Before();

    private void writeObject(ObjectOutputStream out) throws IOException {
        out.writeObject(inner);
        out.defaultWriteObject();
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        inner = (Before) in.readObject();
        in.defaultReadObject();
    }
}

/** Keeps corners in the stream, and a width in memory. */
class Rectangle implements Serializable {
    private static final long serialVersionUID = 1;
    private static final ObjectStreamField[] serialPersistentFields = {
        new ObjectStreamField("right", int.class),
        new ObjectStreamField("left", int.class),
        new ObjectStreamField("the$label", String.class),
        new ObjectStreamField("alias", String.class),
        new ObjectStreamField("unset", double.class),
        new ObjectStreamField("unsetText", String.class),
    };
    int x = 2, width = 3;
    String label = "box", alias = "crate";

    private void writeObject(ObjectOutputStream out) throws IOException {
        var fields = out.putFields();
        fields.put("the$label", label);
        fields.put("right", 0);
        fields.put("right", x + width);
        fields.put("alias", alias);
        fields.put("left", x);
        out.writeFields();
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        var fields = in.readFields();
        x = fields.get("left", 0);
        width = fields.get("right", 0) - x;
        label = (String) fields.get("the$label", null);
        alias = (String) fields.get("alias", null);
    }
}

/** {@code PutField.write} puts the primitive fields in block data. */
class OldPut implements Serializable {
    private static final long serialVersionUID = 1;
    int id = 1;
    String name = "n";

    @SuppressWarnings("removal")
    private void writeObject(ObjectOutputStream out) throws IOException {
        var fields = out.putFields();
        fields.put("id", id);
        fields.put("name", name);
        fields.write(out);
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        id = in.readInt();
        name = (String) in.readObject();
    }
}

/** Asks for the wrong thing at each point of its custom data, and goes on. */
class Probe implements Serializable {
    private static final long serialVersionUID = 1;

    private void writeObject(ObjectOutputStream out) throws IOException {
        out.defaultWriteObject();
        out.writeInt(1);
        out.writeObject("object");
    }

    private interface Read {
        void run() throws Exception;
    }

    private static void fails(Class<?> expected, Read read) {
        try {
            read.run();
        } catch (Exception e) {
            assertEquals(expected, e.getClass());
            return;
        }
        throw new AssertionError("no " + expected);
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
        fails(OptionalDataException.class, in::readObject);
        assertEquals(1, in.readInt());
        fails(EOFException.class, in::readInt);
        assertEquals("object", in.readObject());
        fails(OptionalDataException.class, in::readObject);
        fails(EOFException.class, in::readByte);
    }
}

class Guarded implements Serializable {
    private static final long serialVersionUID = 1;
    transient int[] own = {1};

    private void writeObject(ObjectOutputStream out) throws IOException {
        out.writeUnshared(own);
        out.writeObject(own);
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        own = (int[]) in.readUnshared();
        assertEquals(false, own == in.readObject());
    }
}

class Flushes implements Serializable {
    private static final long serialVersionUID = 1;

    private void writeObject(ObjectOutputStream out) throws IOException {
        out.writeByte(1);
        out.flush();
        out.writeByte(2);
    }
}
