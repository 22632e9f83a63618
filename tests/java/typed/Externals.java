import static testkit.Streams.assertEquals;

import java.io.Externalizable;
import java.io.IOException;
import java.io.ObjectInput;
import java.io.ObjectOutput;
import java.io.ObjectStreamConstants;
import testkit.Cases;

/** Externalizable, under both protocols. */
public class Externals {
    static void add(Cases cases) {
        var packet = new Packet(1, "one", new Packet(2, "two", null));
        cases.objects("external", packet);
        cases.stream("external-v1", out -> {
            out.useProtocolVersion(ObjectStreamConstants.PROTOCOL_VERSION_1);
            out.writeObject(packet);
            out.writeInt(3);
        }, in -> {
            assertEquals("two", ((Packet) in.readObject()).next.text);
            assertEquals(3, in.readInt());
        });
        cases.objects("external-subclass", new Urgent());
        cases.objects("external-over-serializable", new Tagged());
    }

    public static class Packet implements Externalizable {
        private static final long serialVersionUID = 1;
        int id;
        String text = "";
        Packet next;

        public Packet() {}

        Packet(int id, String text, Packet next) {
            this.id = id;
            this.text = text;
            this.next = next;
        }

        @Override
        public void writeExternal(ObjectOutput out) throws IOException {
            out.writeInt(id);
            out.writeObject(next);
            out.writeUTF(text);
        }

        @Override
        public void readExternal(ObjectInput in) throws IOException, ClassNotFoundException {
            id = in.readInt();
            next = (Packet) in.readObject();
            text = in.readUTF();
        }
    }

    /** Two classes, but one run of data and one end marker. */
    public static class Urgent extends Packet {
        private static final long serialVersionUID = 2;
        byte priority = 9;

        @Override
        public void writeExternal(ObjectOutput out) throws IOException {
            super.writeExternal(out);
            out.writeByte(priority);
        }

        @Override
        public void readExternal(ObjectInput in) throws IOException, ClassNotFoundException {
            super.readExternal(in);
            priority = in.readByte();
        }
    }

    /** The superclass is described, but its fields are not written. */
    public static class Tagged extends Animal implements Externalizable {
        private static final long serialVersionUID = 1;

        @Override
        public void writeExternal(ObjectOutput out) throws IOException {
            out.writeByte(legs);
        }

        @Override
        public void readExternal(ObjectInput in) throws IOException {
            legs = in.readByte();
        }
    }
}
