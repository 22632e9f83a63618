package odd;

import java.io.Externalizable;
import java.io.IOException;
import java.io.ObjectInput;
import java.io.ObjectOutput;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamField;
import java.io.Serializable;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;

/** Classes that are hard on a UID calculator or a code generator. */
public class Odd {
    public static class Names implements Serializable {
        int type, self, fn, gen, _1, $, URL, url, user_name, userName, größe, 名前;
        Option option = new Option();
        Self me = Self.lower;
    }

    public static class Option implements Serializable {}

    public enum Self { lower, LOWER, $1, Self, X_Y }

    public static class After implements Serializable {
        int version = 1;

        private void writeObject(ObjectOutputStream out) throws IOException {
            out.defaultWriteObject();
            out.writeInt(7);
            out.writeObject("extra");
        }
    }

    public static class Before implements Serializable {
        String text = "field";

        private void writeObject(ObjectOutputStream out) throws IOException {
            out.writeInt(9);
            out.defaultWriteObject();
        }
    }

    public static class Instead implements Serializable {
        String unwritten;

        private void writeObject(ObjectOutputStream out) throws IOException {
            out.writeUTF("instead");
        }
    }

    public static class External implements Externalizable {
        @Override
        public void writeExternal(ObjectOutput out) throws IOException {
            out.writeShort(5);
            out.writeObject(new int[] {1, 2});
        }

        @Override
        public void readExternal(ObjectInput in) {}
    }

    public static class Persistent implements Serializable {
        private static final ObjectStreamField[] serialPersistentFields = {
            new ObjectStreamField("count", int.class), new ObjectStreamField("tags", String[].class)
        };
        long notInTheStream;

        private void writeObject(ObjectOutputStream out) throws IOException {
            var fields = out.putFields();
            fields.put("count", 3);
            fields.put("tags", new String[] {"t"});
            out.writeFields();
        }
    }

    public static class Link implements Serializable {
        private static final long serialVersionUID = 1L;
        public int position;
        public Link next;
    }

    public static class Bag<T extends Number> implements Serializable {
        Set<Option> unhashable = new HashSet<>(List.of(new Option()));
        Map<Option, Double> byObject = new HashMap<>(Map.of(new Option(), 0.5));
        Map<String, List<Integer>> ordered = new LinkedHashMap<>(Map.of("k", new ArrayList<>(List.of(1000, 2000))));
        List<LinkedList<String>> nested = new ArrayList<>(List.of(new LinkedList<>(List.of("inner"))));
        ConcurrentMap<Integer, UUID> concurrent = new ConcurrentHashMap<>();
        EnumSet<Self> flags = EnumSet.of(Self.X_Y);
        EnumMap<Self, String> labels = new EnumMap<>(Map.of(Self.X_Y, "label"));
        Properties settings = new Properties();
        List<? extends CharSequence> wildcard = Arrays.asList("w");
        Object[] mixed = {"text", 1, null, new Option(), new long[] {1}};
        Integer[][] grid = {{1, null}, null};
        Serializable[] none = {};
        Locale locale = Locale.CANADA_FRENCH;
        BitSet bits = BitSet.valueOf(new long[] {5});
        Class<?> kind = String.class;
        Character letter = 'x';
        T bounded;
    }

    public static class Handler implements InvocationHandler, Serializable {
        @Override
        public Object invoke(Object proxy, Method method, Object[] arguments) {
            return null;
        }
    }

    public static class Primitives implements Serializable {
        private static final long serialVersionUID = 1L;
        boolean z = true;
        byte b = -128;
        char c = 'é', lone = '\ud800';
        short s = -1;
        int i = Integer.MIN_VALUE;
        long j = Long.MAX_VALUE;
        float f = 0.1f, twiceRounded = 7.038531e-26f, nan = Float.NaN;
        double d = -0.0, infinite = Double.NEGATIVE_INFINITY;
    }

    public static class NarrowUid implements Serializable {
        static final int serialVersionUID = -5;
    }

    public static class AssignedUid implements Serializable {
        private static final long serialVersionUID;

        static {
            serialVersionUID = 123456789012L;
        }
    }

    public static class IgnoredUid implements Serializable {
        static long serialVersionUID = 1L;
    }

    public static class ComputedUid implements Serializable {
        private static final long serialVersionUID = "computed".hashCode();
    }

    protected static final class Modifiers implements Comparable<Modifiers>, Cloneable, Serializable {
        static final Runnable LAMBDA = () -> {};
        volatile int seen;
        transient int kept;
        private transient int dropped;

        private Modifiers() {}

        Modifiers(String... names) {}

        @Override
        public synchronized native int compareTo(Modifiers other);
    }
}
