import static testkit.Streams.*;

import java.io.*;
import java.lang.reflect.Proxy;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Timestamp;
import java.time.*;
import java.util.*;
import java.util.concurrent.*;
import shop.Shop;

/** Writes the streams that the tests of the document read. */
public final class Fixtures {
    private static String dir;

    public static void main(String[] args) throws Exception {
        dir = args[0];
        everyday();
        customData();
        grammar();
        aborted();
        view();
        objects("collections", collections());
        objects("odd_collections", Edits.odd());
    }

    private static void objects(String name, Object... objects) throws Exception {
        save(dir, name, stream(out -> {
            for (Object object : objects) out.writeObject(object);
        }));
    }

    private static void everyday() throws Exception {
        objects("order", Shop.order());
        objects("couple", Shop.couple());

        var edited = Shop.order();
        edited.id = 8;
        edited.note = "changed";
        edited.lines.add(new Shop.Line("pot", 3));
        edited.lines.remove(0);
        objects("order_edited", edited);

        var cart = new ArrayList<>(List.of(new Shop.Line("tea", 2)));
        var session = new LinkedHashMap<String, Object>();
        session.put("cart", cart);
        session.put("saved", new Object[] {cart, Shop.Status.NEW});
        session.put("user", Shop.couple());
        session.put("visits", 3);
        session.put("nothing", null);
        objects("session", session);
        objects("holder", new Shop.Holder(cart, new Shop.Line("cup", 1), cart));

        var line = new Shop.Line("cup", 1);
        objects("holder_value_first", new Shop.Holder(line, line, new Object[] {line}));
        objects("holder_typed_first", new Shop.Holder(null, line, new Object[] {line, line}));
    }

    private static void customData() throws Exception {
        var stamp = new Timestamp(1_700_000_000_000L);
        stamp.setNanos(123_456_789);
        var recent = new LinkedHashMap<String, Integer>(16, 0.75f, true);
        recent.put("a", 1);
        objects("superclass_data", new Odd.Derived(), stamp, recent, Odd.bare(new Odd.Coded()));

        objects("no_fields", new Odd.NoFields(), "next");
        objects("ends_early", new Odd.EndsEarly(), "next");
        objects("late_fields", new Odd.LateFields(), "next");
        objects("old_put_field", new Odd.OldPutField(), "next");
        objects("no_objects", new Odd.NoObjects(), "next");
        objects("late_objects", new Odd.LateObjects(), "next");
        objects("ambiguous", new Odd.Ambiguous(), "next");
        objects("external", new Odd.External(), "next");
        save(dir, "external_protocol_1", stream(out -> {
            out.useProtocolVersion(ObjectStreamConstants.PROTOCOL_VERSION_1);
            out.writeObject(new Odd.External());
        }));
    }

    private static Object proxy() {
        return Proxy.newProxyInstance(
                Fixtures.class.getClassLoader(), new Class<?>[] {Runnable.class, Closeable.class}, new Odd.Handler());
    }

    private static void grammar() throws Exception {
        Object[] first = {
            new Shop.Line("tea", 2), new int[] {1}, Shop.Line.class, proxy(), Shop.Status.NEW, int.class,
        };
        save(dir, "late_references", stream(out -> {
            for (Object object : first) out.writeObject(object);
            for (Object object : first) out.writeObject(object);
            out.writeObject(ObjectStreamClass.lookup(Shop.Line.class));
            out.writeObject("Ljava/lang/String;");
            out.writeObject(Shop.Status.NEW.name());
        }));
        save(dir, "blocks", stream(out -> {
            out.write(new byte[200]);
            out.flush();
            out.write(new byte[256]);
            out.flush();
            out.write(new byte[1022]);
            out.writeInt(0x01020304);
        }));
        objects("strings", "a\0b", "\uD83D\uDE00", "lone \uD83D", new char[] {'a', '\uD83D'}, "\u20AC".repeat(21_846));
        objects("roots", "text", Shop.Status.NEW, new long[][] {{1}, null}, null, new Odd.Arrays());
        save(dir, "resets", stream(out -> {
            var line = new Shop.Line("tea", 2);
            out.writeObject(line);
            out.writeObject(line);
            out.reset();
            out.writeObject("first handle");
            out.writeObject(line);
            out.writeObject(line);
            out.writeUnshared(line);
            out.writeInt(7);
            out.reset();
        }));

        var bytes = new ByteArrayOutputStream();
        bytes.write(serialize(Shop.couple()));
        bytes.write(serialize(List.of("again", Shop.couple())));
        save(dir, "appended", bytes.toByteArray());

        bytes.reset();
        try (var out = new Odd.Annotating(bytes, null)) {
            out.writeObject(new Odd.Derived());
            out.writeObject(proxy());
            out.writeObject("codebase");
        }
        save(dir, "annotated", bytes.toByteArray());
    }

    private static void aborted() throws Exception {
        abort("aborted_at_once", null, new Odd.FailsAtOnce());
        abort("aborted_later", null, new Odd.FailsLater());
        abort("aborted_nested", null,
                new Shop.Holder(new Object[] {"kept", new ArrayList<>(List.of(1, new Odd.FailsLater())), "lost"}, null, "lost"));
        abort("aborted_annotation", Odd.Base.class, new Object[] {"kept", new Odd.Derived()});
        abort("aborted_array_annotation", int[].class, new int[] {1});
        abort("aborted_enum_annotation", Shop.Status.class, Shop.Status.NEW);

        save(dir, "aborted_root", stream(out -> {
            try {
                out.writeObject(new Replaced());
            } catch (IOException expected) {
                out.writeObject("next");
            }
        }));
    }

    private static final class Replaced implements Serializable {
        private static final long serialVersionUID = 1;

        private Object writeReplace() throws ObjectStreamException {
            throw Odd.bare(new NotSerializableException("no replacement"));
        }
    }

    private static void abort(String name, Class<?> refused, Object value) throws Exception {
        var bytes = new ByteArrayOutputStream();
        try (var out = refused == null ? new ObjectOutputStream(bytes) : new Odd.Annotating(bytes, refused)) {
            try {
                out.writeObject(value);
                throw new AssertionError(name + " was written");
            } catch (IOException expected) {
                out.writeObject("next");
            }
        }
        save(dir, name, bytes.toByteArray());
    }

    private static void view() throws Exception {
        objects("view_values", true, (byte) -1, 'x', (short) 2, 3, Long.MIN_VALUE, 0.1f, 1e21, Double.NaN,
                Float.NEGATIVE_INFINITY, "\"\\\n\u001b\u009b\u00e9", new byte[] {-1, 0, 1, 2}, new BigInteger("-123456789012345678901234567890"),
                new BigDecimal("1E+3"), new UUID(1, 2), Duration.ofSeconds(90), Instant.ofEpochSecond(0, 5),
                LocalDateTime.of(2024, 1, 2, 3, 4), new Date(1_000), String.class);
        objects("view_maps", new TreeMap<>(Map.of("b", 2, "a", 1)), new EnumMap<>(Map.of(Shop.Status.NEW, 1)),
                new TreeMap<>(Map.of(1, "one")), new TreeMap<>(Map.of("@id", 1)), linked("NEW", 1, Shop.Status.NEW, 2), linked(null, 1));

        var list = new ArrayList<Object>(List.of("text"));
        list.add(list);
        var map = linked("k", 1);
        var empty = new ArrayList<>();
        var bytes = new byte[] {1};
        var date = new Date(0);
        objects("view_sharing", list, new Object[] {map, map, empty, empty, bytes, bytes, date, date, "text"}, list);

        var plain = new Odd.Plain();
        plain.add("a");
        var tagged = new Odd.Tagged();
        tagged.add("a");
        objects("view_subclasses", plain, tagged);
    }

    private static Map<Object, Object> linked(Object... items) {
        var map = new LinkedHashMap<>();
        for (int i = 0; i < items.length; i += 2) map.put(items[i], items[i + 1]);
        return map;
    }

    /** One collection of each layout, holding "b" and "d", or mapping them to 1 and 2. */
    static Object[] collections() {
        var items = List.of("b", "d");
        var entries = new TreeMap<>(Map.of("b", 1, "d", 2));
        var ring = new ArrayBlockingQueue<>(2, false, List.of("a", "b"));
        ring.remove();
        ring.add("d");
        var stack = new Stack<String>();
        stack.addAll(items);
        var keys = Collections.newSetFromMap(new LinkedHashMap<String, Boolean>());
        keys.addAll(items);
        var properties = new Properties();
        properties.putAll(entries);
        var reversed = new TreeSet<String>(Collections.reverseOrder());
        reversed.addAll(items);
        return new Object[] {
            new ArrayList<>(items), new LinkedList<>(items), new Vector<>(items), stack, new ArrayDeque<>(items),
            new PriorityQueue<>(items), Arrays.asList("b", "d"), new CopyOnWriteArrayList<>(items),
            new ConcurrentLinkedQueue<>(items), new LinkedBlockingDeque<>(items), new PriorityBlockingQueue<>(items),
            List.of("b", "d"), Collections.unmodifiableList(new ArrayList<>(items)),
            Collections.synchronizedList(new LinkedList<>(items)), new HashSet<>(items), new LinkedHashSet<>(items),
            new TreeSet<>(items), new CopyOnWriteArraySet<>(items), new HashMap<>(entries), new LinkedHashMap<>(entries),
            new TreeMap<>(entries), new Hashtable<>(entries), properties, new ConcurrentHashMap<>(entries),
            new ConcurrentSkipListMap<>(entries), Collections.unmodifiableSortedMap(new TreeMap<>(entries)),
            ring, keys, reversed,
        };
    }
}
