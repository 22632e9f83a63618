import static testkit.Streams.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import testkit.Cases;

/** Handles, resets, annotations and aborted writes. */
class Grammar {
    static void add(Cases cases) {
        var point = new Values.Point(1, 2);
        cases.stream("resets", out -> {
            out.reset();
            out.writeObject(point);
            out.writeObject(point);
            out.reset();
            out.reset();
            out.writeObject(point);
            out.reset();
        }, in -> {
            Object first = in.readObject();
            assertEquals(true, first == in.readObject());
            assertEquals(false, first == in.readObject());
        });
        cases.stream("reset-caches", out -> {
            for (int i = 0; i < 2; i++) {
                out.writeObject(new Boxes());
                out.writeObject(Level.LOW);
                out.reset();
            }
        });

        Object proxy = Proxy.newProxyInstance(Grammar.class.getClassLoader(),
                new Class<?>[] {Runnable.class, Comparable.class}, new Handler());
        String late = "late";
        cases.objects("every-handle", new Object[] {
            String.class, int.class, int[].class, Object.class, Level.class, Puppy.class,
            ObjectStreamClass.lookup(Marker.class), proxy, Level.LOW, new int[1], new Stamp()
        }, late, point, late, point, "LOW", "Ljava/lang/String;", new Marker(), Level.LOW);

        cases.stream("unshared", out -> {
            out.writeUnshared(point);
            out.writeObject(point);
            out.writeUnshared(point);
            out.writeObject(point);
            out.writeUnshared(1);
            out.writeObject(1);
            out.writeUnshared(1);
            out.writeUnshared(Level.LOW);
            out.writeObject(Level.LOW);
        }, in -> {
            in.readUnshared();
            Object shared = in.readObject();
            assertEquals(false, shared == in.readUnshared());
            assertEquals(true, shared == in.readObject());
        });
        cases.objects("point-twice", point, point);
        cases.question("unshared-then-shared", bytes -> {
            var in = testkit.Streams.open(bytes);
            in.readUnshared();
            return in.readObject();
        });
        cases.question("shared-then-unshared", bytes -> {
            var in = testkit.Streams.open(bytes);
            in.readObject();
            return in.readUnshared();
        });

        cases.bytes("annotated", Grammar::annotated);
        cases.question("annotated", Grammar::readAnnotated);

        for (var when : Fails.When.values()) {
            cases.stream("aborted-" + when.name().toLowerCase(java.util.Locale.ROOT), out -> {
                out.writeObject(point);
                try {
                    out.writeObject(new Pair<>("before", new Fails(when)));
                } catch (InvalidObjectException expected) {
                    out.writeObject(point);
                }
            });
        }

        cases.bytes("appended", () -> {
            var bytes = new ByteArrayOutputStream();
            for (String text : new String[] {"first", "second"}) {
                bytes.write(testkit.Streams.serialize(new Pair<>(text, text)));
            }
            return bytes.toByteArray();
        });
    }

    /** Annotates each class with a location and a number, much as RMI does. */
    static byte[] annotated() throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var out = new ObjectOutputStream(bytes) {
            @Override
            protected void annotateClass(Class<?> c) throws IOException {
                writeObject("lib/" + c.getName());
                writeInt(c.getName().length());
            }
        }) {
            out.writeObject(new Puppy());
            out.writeObject(0);
            out.writeObject(new int[] {1});
            out.writeObject(Level.LOW);
        }
        return bytes.toByteArray();
    }

    static String readAnnotated(byte[] bytes) throws Exception {
        var in = new ObjectInputStream(new ByteArrayInputStream(bytes)) {
            @Override
            protected Class<?> resolveClass(ObjectStreamClass c)
                    throws IOException, ClassNotFoundException {
                assertEquals("lib/" + c.getName(), readObject());
                assertEquals(c.getName().length(), readInt());
                return super.resolveClass(c);
            }
        };
        assertEquals((byte) 9, ((Puppy) in.readObject()).weeks);
        assertEquals(0, in.readObject());
        assertEquals(new int[] {1}, in.readObject());
        assertEquals(Level.LOW, in.readObject());
        return "ok";
    }
}

class Handler implements InvocationHandler, Serializable {
    private static final long serialVersionUID = 1;

    @Override
    public Object invoke(Object proxy, Method method, Object[] args) {
        return null;
    }
}

class Fails implements Serializable {
    enum When { BEFORE, AFTER }

    private static final long serialVersionUID = 1;
    int count = 1;
    transient When when;

    Fails(When when) {
        this.when = when;
    }

    private void writeObject(ObjectOutputStream out) throws IOException {
        if (when == When.AFTER) {
            out.defaultWriteObject();
            out.writeInt(2);
        }
        var failure = new InvalidObjectException("boom");
        // A stack trace would differ from one JDK to the next.
        failure.setStackTrace(new StackTraceElement[0]);
        throw failure;
    }
}
