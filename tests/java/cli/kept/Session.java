package kept;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;

/** Every field is transient, and the hooks write those that are set, after a mask. */
public class Session extends Identified {
    private static final long serialVersionUID = 1L;

    public transient String host;
    public transient long timeout = 1800;

    private void writeObject(ObjectOutputStream out) throws IOException {
        out.defaultWriteObject();
        out.writeShort(host == null ? 0 : 1);
        out.writeObject(id);
        out.writeLong(timeout);
        if (host != null) {
            out.writeUTF(host);
        }
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
        short mask = in.readShort();
        id = (String) in.readObject();
        timeout = in.readLong();
        host = mask == 0 ? null : in.readUTF();
    }

    @Override
    public String toString() {
        return id + " " + host + " " + timeout;
    }

    /** Its hook writes nothing but the fields, so a new object needs no custom data. */
    public static class Counter implements Serializable {
        private static final long serialVersionUID = 1L;
        int hits = 5;

        private synchronized void writeObject(ObjectOutputStream out) throws IOException {
            out.defaultWriteObject();
        }

        @Override
        public String toString() {
            return hits + " hits";
        }
    }
}
