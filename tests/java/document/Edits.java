import static java.util.Collections.*;

import java.io.*;
import java.math.*;
import java.net.*;
import java.time.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.function.*;

/**
 * The oracle for edits of collections.
 *
 * <p>{@code cases} writes an array with a name, a collection and a pool of keys for each case, and then an array of
 * objects with the names of their supertypes. {@code check} reads the first array after Rust has edited its
 * collections, and then a log for each. It does the same edits in Java, and prints each difference in their outcomes
 * or in the result.
 */
@SuppressWarnings({"unchecked", "rawtypes"})
public final class Edits {
    enum Color { RED, GREEN, BLUE { } }

    record Role(String name) implements Serializable { }

    static final class ByName implements Comparator<Role>, Serializable {
        private static final long serialVersionUID = 1;

        public int compare(Role a, Role b) {
            return a.name().compareTo(b.name());
        }
    }

    static final class Names extends TreeSet<String> {
        private static final long serialVersionUID = 1;
    }

    /** Java edits the model, and the stream has what {@code wrap} makes of it. */
    record Case(String name, Object model, UnaryOperator wrap, Object[] pool) { }

    static final List<Case> CASES = new ArrayList<>();
    static final Object[] WORDS = {"a", "b", "c", "d", "e", "\uff21", "\ud83d\ude00", 7, null};
    static final Object[] COLORS = {Color.RED, Color.GREEN, Color.BLUE, DayOfWeek.MONDAY, 7, null};

    static void add(Object[] pool, Object... models) {
        for (Object model : models) wrapped(pool, model, same -> same);
    }

    static <T> void wrapped(Object[] pool, T model, Function<T, Object> wrap) {
        if (model instanceof Map map) map.put(pool[0], 0);
        else ((Collection) model).add(pool[0]);
        String name = CASES.size() + " " + wrap.apply(model).getClass().getName();
        CASES.add(new Case(name, model, any -> wrap.apply((T) any), pool));
    }

    static Object[] decimals() {
        return List.of("2.0", "2.00", "-1", "10", "1E+1", "0.5").stream().map(BigDecimal::new).toArray();
    }

    static void cases() throws Exception {
        add(WORDS, new ArrayList(), new LinkedList(), new Vector(), new Stack(), new CopyOnWriteArrayList(),
                new ArrayDeque(), new ConcurrentLinkedQueue(), new ConcurrentLinkedDeque(), new LinkedTransferQueue(),
                new LinkedBlockingQueue(3), new LinkedBlockingDeque(3), new PriorityQueue(), new PriorityBlockingQueue(),
                new PriorityQueue(reverseOrder()), new HashSet(), new LinkedHashSet(), new TreeSet(), new Names(),
                new CopyOnWriteArraySet(), new ConcurrentSkipListSet(), ConcurrentHashMap.newKeySet(),
                newSetFromMap(new Hashtable()), newSetFromMap(new TreeMap()), new HashMap(), new LinkedHashMap(),
                new TreeMap(), new Hashtable(), new Properties(), new ConcurrentHashMap(), new ConcurrentSkipListMap(),
                new TreeMap(reverseOrder()), new TreeSet(Comparator.naturalOrder()),
                new TreeMap(Comparator.nullsFirst(Comparator.<String>reverseOrder())),
                new TreeSet(reverseOrder(Comparator.nullsLast(String.CASE_INSENSITIVE_ORDER))),
                checkedList(new ArrayList(), String.class), checkedQueue(new ArrayDeque(), CharSequence.class),
                checkedCollection(new TreeSet(), String.class), checkedNavigableSet(new TreeSet(), String.class),
                checkedMap(new HashMap(), String.class, Integer.class),
                checkedSortedMap(new TreeMap(), Object.class, Number.class),
                synchronizedCollection(new HashSet()), synchronizedList(new Vector()), synchronizedMap(new Hashtable()),
                synchronizedNavigableSet(new TreeSet()), synchronizedSortedMap(new TreeMap()),
                synchronizedSet(newSetFromMap(checkedMap(new HashMap(), String.class, Boolean.class))));
        wrapped(WORDS, new ArrayDeque(), List::copyOf);
        wrapped(WORDS, new ArrayList(), list -> list.stream().toList());
        wrapped(WORDS, new ArrayList(), list -> Arrays.asList(list.toArray()));
        wrapped(WORDS, ConcurrentHashMap.newKeySet(), Set::copyOf);
        wrapped(WORDS, new Hashtable(), Map::copyOf);
        wrapped(WORDS, new ArrayDeque(), Collections::asLifoQueue);
        wrapped(WORDS, new ArrayList(), Collections::unmodifiableList);
        wrapped(WORDS, new TreeSet(), Collections::unmodifiableCollection);
        wrapped(WORDS, new TreeSet(), Collections::unmodifiableNavigableSet);
        wrapped(WORDS, new ConcurrentHashMap(), Collections::unmodifiableMap);
        add(COLORS, EnumSet.noneOf(Color.class), new EnumMap(Color.class), new HashMap(), new IdentityHashMap());

        Object[] cased = {"Host", "HOST", "_", "a", "B", "\u00df", "\u1e9e", "SS", "\u0130", "i", "\u0131", "\u03c2",
            "\u03a3", "\u00ff", "\u0178", "\u00b5", "\u1f80", "\u1f88", "\ud801\udc00", "\ud801\udc28", "\uff21", 7, null};
        add(cased, new TreeMap(String.CASE_INSENSITIVE_ORDER), new ConcurrentSkipListSet(String.CASE_INSENSITIVE_ORDER));
        var noon = LocalDateTime.of(2024, 2, 29, 12, 0);
        for (Object[] pool : new Object[][] {
            decimals(),
            {0.0, -0.0, Double.NaN, -2.5, -1.0, 1.0, Double.POSITIVE_INFINITY},
            {'a', 'B', '\uffff', true, false},
            {BigInteger.TEN, BigInteger.ONE.shiftLeft(70), BigInteger.ONE.shiftLeft(70).negate(), BigInteger.ZERO},
            {new UUID(1, 2), new UUID(-1, 2), new UUID(1, -2), new UUID(0, 0)},
            {new Date(5000), new java.sql.Date(5000), new Date(-1), new java.sql.Time(9000)},
            {new File("b"), new File("a/b"), new File("a.b")},
            {noon.toLocalDate(), LocalDate.MIN, LocalDate.of(1999, 1, 1), Duration.ZERO, Duration.ofNanos(-1)},
            {noon.atOffset(ZoneOffset.UTC), noon.plusHours(1).atOffset(ZoneOffset.ofHours(1)), OffsetDateTime.MAX},
        }) {
            add(pool, new TreeMap(), new HashMap(), new TreeSet(reverseOrder()));
        }
        var loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
        var named = InetAddress.getByAddress("name", loopback.getAddress());
        add(new Object[] {
            List.of("a", "b"), new LinkedList(List.of("a", "b")), new Vector(List.of("b", "a")), Set.of("a", "b"),
            new TreeSet(List.of("a", "b")), Map.of("a", List.of(1)), new TreeMap(Map.of("a", new Vector(List.of(1)))),
            Map.of("a", List.of(1L)), emptyList(), new ArrayList(), emptySet(), List.of(new Role("a")),
            new ArrayList(List.of(new Role("a"))), loopback, named, new InetSocketAddress(loopback, 80),
            new InetSocketAddress(named, 80), Locale.FRANCE, Locale.FRENCH, Period.ZERO, String.class, Role.class,
        }, new LinkedHashMap(), new CopyOnWriteArraySet());
        add(new Object[] {"a", "b", Locale.FRANCE, ZoneId.of("Europe/Paris"), List.of()}, new TreeSet(), new PriorityQueue());
    }

    static String apply(Case test, String[] step) {
        Object model = test.model(), key = test.pool()[Integer.parseInt(step[1])];
        int number = Integer.parseInt(step[2]);
        Object value = number % 7 == 0 ? null : number % 7 == 1 ? "text" : (Object) number;
        try {
            switch (step[0]) {
                case "push" -> ((Collection) model).add(key);
                case "drop" -> ((Collection) model).remove(key);
                case "set_at" -> ((List) model).set(number, key);
                case "insert_at" -> ((List) model).add(number, key);
                case "insert" -> ((Map) model).put(key, value);
                default -> {
                    if (!((Map) model).containsKey(key)) return "absent";
                    if (step[0].equals("lookup")) return String.valueOf(((Map) model).get(key));
                    ((Map) model).remove(key);
                }
            }
            return "done";
        } catch (RuntimeException refusal) {
            return step[0].equals("lookup") || step[0].equals("remove") ? "absent" : "refused";
        }
    }

    /** What a user gets out of a collection, in order if it has one. */
    static Object contents(Object collection, Object model) {
        if (collection instanceof Queue queue && !(collection instanceof List)) {
            var polled = new ArrayList(List.of(queue.size()));
            while (!queue.isEmpty()) polled.add(queue.poll());
            return polled;
        }
        Collection<?> keys = collection instanceof Map map ? map.keySet() : (Collection) collection;
        var found = new ArrayList<String>();
        for (Object key : keys) found.add(key + "=" + (collection instanceof Map map ? map.get(key) : keys.contains(key)));
        if (!model.getClass().getName().matches(".*(List|Vector|Stack|Deque|Linked|Tree|Sorted|Navigable|Array).*")) sort(found);
        return keys.size() + " " + found;
    }

    static void check() throws Exception {
        var in = new ObjectInputStream(System.in);
        var edited = (Object[][]) in.readObject();
        for (int i = 0; i < edited.length; i++) {
            Case test = CASES.get(i);
            for (String line : ((String) in.readObject()).split("\n")) {
                String[] step = line.split(" ");
                String outcome = apply(test, step);
                if (!outcome.equals(step[3])) System.out.println(test.name() + ": " + line + ", in Java " + outcome);
            }
            Object ours = contents(edited[i][1], test.model()), theirs = contents(test.wrap().apply(test.model()), test.model());
            if (!ours.equals(theirs)) System.out.println(test.name() + ": " + ours + ", in Java " + theirs);
        }
        System.out.println("checked " + edited.length);
    }

    static void supertypes(Class<?> type, Set<String> names) {
        if (type == null) return;
        names.add(type.getName());
        supertypes(type.getSuperclass(), names);
        for (Class<?> parent : type.getInterfaces()) supertypes(parent, names);
    }

    static Object types() {
        var objects = new ArrayList<Object>(List.of(emptyNavigableMap(), singleton(1), new ArrayBlockingQueue(1),
                new SynchronousQueue(), new ConcurrentHashMap().values(), ZoneOffset.UTC, new java.sql.Timestamp(0),
                new BitSet(), Currency.getInstance("EUR"), URI.create("a:b"), new StringBuilder(), new GregorianCalendar(),
                new java.util.concurrent.atomic.AtomicLong(), new RuntimeException()));
        for (Case test : CASES) {
            objects.add(test.wrap().apply(test.model()));
            objects.addAll(Arrays.asList(test.pool()));
        }
        var byClass = new LinkedHashMap<Class<?>, Object[]>();
        for (Object object : objects) {
            if (object == null || object instanceof String || !object.getClass().getName().startsWith("java.")) continue;
            var names = new TreeSet<String>();
            supertypes(object.getClass(), names);
            if (!(object instanceof Enum)) byClass.put(object.getClass(), new Object[] {object, names});
        }
        return byClass.values().toArray();
    }

    /** For the tests of single rules. */
    static Object odd() {
        var roles = new TreeSet<>(new ByName());
        var shared = new String[] {"a", "b"};
        var all = new LinkedHashMap<String, Object>();
        all.put("roles", unmodifiableSet(roles));
        all.put("ranks", new TreeMap<>(Map.of(Color.RED, 1, Color.BLUE, 3)));
        all.put("enums", new EnumMap<>(Map.of(Color.RED, 1)));
        all.put("hashed", new HashMap<>(Map.of(Color.RED, 1)));
        all.put("colors", EnumSet.of(Color.GREEN));
        all.put("longs", new HashMap<>(Map.of(5L, "five")));
        all.put("checked", checkedList(new ArrayList<>(), Long.class));
        all.put("headers", new TreeMap<>(String.CASE_INSENSITIVE_ORDER));
        all.put("identity", new IdentityHashMap<>());
        all.put("array", shared);
        all.put("list", Arrays.asList(shared));
        all.put("values", new ConcurrentHashMap<>(Map.of(1, "a", 2, "b")).values());
        all.put("fixed", List.of(emptyNavigableSet(), emptyList(), singleton("a"), new SynchronousQueue<>(),
                new ConcurrentHashMap<>().keySet()));
        all.put("samples", List.of(new Role("admin"), new Role("user"), new Role("guest")));
        return all;
    }

    public static void main(String[] args) throws Exception {
        cases();
        if (args[0].equals("check")) {
            check();
            return;
        }
        try (var out = new ObjectOutputStream(System.out)) {
            out.writeObject(CASES.stream()
                    .map(test -> new Object[] {test.name(), test.wrap().apply(test.model()), test.pool(), test.model() instanceof List})
                    .toArray(Object[][]::new));
            out.reset();
            out.writeObject(types());
        }
    }
}
