import java.io.*;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.util.ArrayList;

/** Classes that write themselves in unusual ways. */
final class Odd {
    private Odd() {}

    /** Without a stack trace, its bytes do not depend on where it was thrown. */
    static <T extends Throwable> T bare(T throwable) {
        throwable.setStackTrace(new StackTraceElement[0]);
        return throwable;
    }

    static class Base implements Serializable {
        private static final long serialVersionUID = 1;
        int low = 1;

        private void writeObject(ObjectOutputStream out) throws IOException {
            out.defaultWriteObject();
        }
    }

    static class Derived extends Base {
        private static final long serialVersionUID = 1;
        int high = 2;
    }

    static class Coded extends Exception {
        private static final long serialVersionUID = 1;
        int code = 404;

        Coded() {
            super("not found");
        }
    }

    static class NoFields implements Serializable {
        private static final long serialVersionUID = 1;
        int count = 5;
        String label = "unwritten";

        private void writeObject(ObjectOutputStream out) throws IOException {
            out.writeUTF("instead");
        }
    }

    /** Taken for the field, the start of its block leaves an end marker, a reset and a long block. */
    static class EndsEarly implements Serializable {
        private static final long serialVersionUID = 1;
        int count = 5;

        private void writeObject(ObjectOutputStream out) throws IOException {
            out.writeUTF("xyz");
        }
    }

    static class LateFields implements Serializable {
        private static final long serialVersionUID = 1;
        int count = 5;
        String label = "late";

        private void writeObject(ObjectOutputStream out) throws IOException {
            out.writeInt(9);
            out.defaultWriteObject();
            out.writeObject("after");
        }
    }

    static class OldPutField implements Serializable {
        private static final long serialVersionUID = 1;
        int count;
        String label;

        @SuppressWarnings({"deprecation", "removal"})
        private void writeObject(ObjectOutputStream out) throws IOException {
            var fields = out.putFields();
            fields.put("count", 5);
            fields.put("label", "put");
            fields.write(out);
        }
    }

    static class NoObjects implements Serializable {
        private static final long serialVersionUID = 1;
        String label = "unwritten";

        private void writeObject(ObjectOutputStream out) throws IOException {
            out.writeInt(9);
        }
    }

    static class LateObjects implements Serializable {
        private static final long serialVersionUID = 1;
        String label = "late";

        private void writeObject(ObjectOutputStream out) throws IOException {
            out.writeInt(9);
            out.writeObject(9);
            out.defaultWriteObject();
        }
    }

    /** Nothing in the stream tells which of the two strings is the field. */
    static class Ambiguous implements Serializable {
        private static final long serialVersionUID = 1;
        String label = "field";

        private void writeObject(ObjectOutputStream out) throws IOException {
            out.writeObject("version");
            out.defaultWriteObject();
        }
    }

    public static class External extends Base implements Externalizable {
        private static final long serialVersionUID = 1;

        public External() {}

        @Override
        public void writeExternal(ObjectOutput out) throws IOException {
            out.writeShort(258);
            out.writeObject("inside");
        }

        @Override
        public void readExternal(ObjectInput in) throws IOException, ClassNotFoundException {
            in.readShort();
            in.readObject();
        }
    }

    static class Handler implements InvocationHandler, Serializable {
        private static final long serialVersionUID = 1;

        @Override
        public Object invoke(Object proxy, Method method, Object[] args) {
            return null;
        }
    }

    static class Arrays implements Serializable {
        private static final long serialVersionUID = 1;
        int[] absent;
        int[] first = {1, 2};
        int[] second = first;
    }

    static class FailsAtOnce implements Serializable {
        private static final long serialVersionUID = 1;
        long count = 5;
        String label = "unwritten";

        private void writeObject(ObjectOutputStream out) throws IOException {
            throw bare(new IOException("no fields"));
        }
    }

    static class FailsLater implements Serializable {
        private static final long serialVersionUID = 1;
        String label = "written";

        private void writeObject(ObjectOutputStream out) throws IOException {
            out.defaultWriteObject();
            out.writeInt(9);
            throw bare(new IOException("half way"));
        }
    }

    static class Plain extends ArrayList<String> {
        private static final long serialVersionUID = 1;
    }

    static class Tagged extends ArrayList<String> {
        private static final long serialVersionUID = 1;
        int tag = 3;
    }

    /** Annotates each class as RMI does, and fails on the one named. */
    static class Annotating extends ObjectOutputStream {
        private final Class<?> refused;

        Annotating(OutputStream sink, Class<?> refused) throws IOException {
            super(sink);
            this.refused = refused;
        }

        @Override
        protected void annotateClass(Class<?> type) throws IOException {
            writeObject("codebase");
            if (type == refused) throw bare(new IOException("no annotation"));
            writeByte(1);
        }

        @Override
        protected void annotateProxyClass(Class<?> type) throws IOException {
            writeObject(new int[] {1});
        }
    }
}
