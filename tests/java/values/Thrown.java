import java.io.IOException;
import java.io.ObjectOutputStream;
import java.lang.reflect.InvocationTargetException;
import java.rmi.RemoteException;
import java.rmi.ServerException;
import java.sql.BatchUpdateException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.management.RuntimeOperationsException;

/** Exceptions whose stack traces are set, so that their bytes are the same on every JDK. */
final class Thrown {
    static class Declined extends RuntimeException {
        private static final long serialVersionUID = 7;
        final int code;

        Declined(String message, int code) {
            super(message);
            this.code = code;
        }
    }

    static class Quiet extends Exception {
        private static final long serialVersionUID = 8;

        Quiet() {
            super("quiet", null, false, false);
        }
    }

    /** Its fields stand in the middle of its custom data, and lead back to it. */
    static class Audited extends Exception {
        private static final long serialVersionUID = 9;
        final int attempts = 3;
        final Throwable self = this;
        final List<Throwable> history = new ArrayList<>();

        private void writeObject(ObjectOutputStream out) throws IOException {
            out.writeUTF("before");
            out.defaultWriteObject();
            out.writeObject(getCause());
            out.writeLong(7);
        }
    }

    static Map<String, Object> all() {
        var all = new LinkedHashMap<String, Object>();
        all.put("thrown-plain", traced(new Throwable()));

        var outer = traced(new IllegalStateException("cannot save", traced(new IOException("disk full"), "write", "save", "main")), "save", "main");
        outer.addSuppressed(traced(new NumberFormatException(), "close", "main"));
        all.put("thrown-nested", outer);

        var frames = new Error("frames");
        frames.setStackTrace(new StackTraceElement[] {
            new StackTraceElement("loader", "mod", "1.0", "a.B", "all", "B.java", 1),
            new StackTraceElement("loader", null, null, "a.B", "unnamed", "B.java", -1),
            new StackTraceElement(null, "mod", null, "a.B", "unknown", null, 3),
            new StackTraceElement("a.B", "foreign", "B.java", -2),
        });
        all.put("thrown-frames", frames);

        var first = traced(new Exception("first"), "main");
        var second = traced(new Exception("second"), "retry", "main");
        var third = traced(new Exception("third", second), "close", "main");
        first.initCause(second);
        second.initCause(third);
        first.addSuppressed(third);
        third.addSuppressed(first);
        all.put("thrown-circular", first);

        all.put("thrown-quiet", new Quiet());
        all.put("thrown-declined", traced(new Declined("no funds", 51), "pay"));
        var declined = traced(new Declined("no funds", 51), "pay");
        declined.initCause(traced(new IOException("timeout", declined), "call", "pay"));
        all.put("thrown-declined-circular", declined);
        all.put("thrown-sql", traced(new SQLException("deadlock", "40001", 1213), "commit"));
        var next = traced(new SQLException("rolled back", "40000", 2), "undo");
        var batch = traced(new BatchUpdateException("batch", "23000", 1, new int[] {1, -3}, next), "run");
        batch.setNextException(next);
        all.put("thrown-batch", batch);
        var audited = traced(new Audited(), "audit");
        audited.initCause(traced(new IOException("now"), "audit"));
        audited.history.addAll(List.of(audited.getCause(), audited));
        all.put("thrown-audited", audited);
        all.put("thrown-operations", traced(new RuntimeOperationsException(traced(new IllegalStateException("old")))));
        var cause = traced(new ArithmeticException("/ by zero"), "divide", "main");
        all.put("thrown-invocation", traced(new InvocationTargetException(cause), "main"));
        all.put("thrown-not-found", traced(new ClassNotFoundException("a.B", cause), "main"));
        all.put("thrown-remote", traced(new ServerException("in server", traced(new RemoteException(null, cause))), "main"));
        return all;
    }

    /** With the JVM's own frames, some of them native or in modules. */
    static Throwable real() {
        try {
            List.of("x").forEach(Integer::parseInt);
            throw new AssertionError();
        } catch (NumberFormatException cause) {
            return new IllegalStateException("wrapped", cause);
        }
    }

    private static <T extends Throwable> T traced(T thrown, String... methods) {
        var trace = new StackTraceElement[methods.length];
        for (int i = 0; i < methods.length; i++) {
            trace[i] = new StackTraceElement("com.example.App", methods[i], "App.java", methods[i].length());
        }
        thrown.setStackTrace(trace);
        return thrown;
    }
}
