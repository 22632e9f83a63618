import static java.util.Collections.*;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.*;
import java.util.concurrent.*;

/** Collections of every class, by the name of their fixture. */
class Samples {
    static final List<String> WORDS = List.of("one", "three", "two");

    enum Color { RED, GREEN, BLUE }

    static <C extends Collection<String>> C words(C collection) {
        WORDS.forEach(collection::add);
        return collection;
    }

    static <M extends Map<? super String, ? super Integer>> M lengths(M map) {
        WORDS.forEach(word -> map.put(word, word.length()));
        return map;
    }

    /** Those that Rust can also write. Elements and keys are {@link #WORDS}, or colours. */
    static Map<String, Object> writable() {
        var all = new LinkedHashMap<String, Object>();
        for (Object sample : plain()) all.put(sample.getClass().getSimpleName(), sample);
        all.put("ArraysAsList", Arrays.asList(WORDS.toArray()));
        all.put("ListOf", WORDS);
        // The order of a larger Set.of or Map.of changes from one run of the JVM to the next.
        all.put("SetOf", Set.of("one"));
        all.put("MapOf", Map.of("one", 3));
        all.put("UnmodifiableList", unmodifiableList(words(new ArrayList<>())));
        all.put("UnmodifiableSet", unmodifiableSet(words(new LinkedHashSet<>())));
        all.put("UnmodifiableMap", unmodifiableMap(lengths(new LinkedHashMap<>())));
        all.put("SynchronizedList", synchronizedList(words(new ArrayList<>())));
        all.put("SynchronizedSet", synchronizedSet(words(new LinkedHashSet<>())));
        all.put("SynchronizedMap", synchronizedMap(lengths(new LinkedHashMap<>())));
        all.put("EnumSet", EnumSet.of(Color.RED, Color.BLUE));
        all.put("EnumSetEmpty", EnumSet.noneOf(Color.class));
        all.put("EnumMap", new EnumMap<>(Map.of(Color.RED, 1, Color.BLUE, 3)));
        return all;
    }

    static List<Object> plain() {
        var identity = new IdentityHashMap<String, Integer>();
        // Its order follows addresses, so more entries would give other bytes in every run.
        identity.put("one", 3);
        return List.of(
                words(new ArrayList<>()), words(new LinkedList<>()), words(new Vector<>()), words(new Stack<>()),
                words(new ArrayDeque<>()), words(new PriorityQueue<>()), words(new CopyOnWriteArrayList<>()),
                words(new ConcurrentLinkedQueue<>()), words(new ConcurrentLinkedDeque<>()),
                words(new LinkedBlockingQueue<>()), words(new LinkedBlockingDeque<>()),
                words(new LinkedTransferQueue<>()), words(new ArrayBlockingQueue<>(5)),
                words(new PriorityBlockingQueue<>()),
                words(new HashSet<>()), words(new LinkedHashSet<>()), words(new TreeSet<>()),
                words(new CopyOnWriteArraySet<>()), words(new ConcurrentSkipListSet<>()),
                lengths(new HashMap<>()), lengths(new LinkedHashMap<>()), lengths(new TreeMap<>()),
                lengths(new Hashtable<>()), lengths(new Properties()), identity,
                lengths(new ConcurrentHashMap<>()), lengths(new ConcurrentSkipListMap<>()));
    }

    /** Collections of strings, and maps from strings to integers. */
    static Map<String, Object> readable() throws Exception {
        var all = new LinkedHashMap<String, Object>();
        for (Object sample : plain()) all.put(sample.getClass().getSimpleName(), sample);
        NavigableSet<String> set = words(new TreeSet<>());
        NavigableMap<String, Integer> map = lengths(new TreeMap<>());
        List<String> list = words(new ArrayList<>());
        var others = new ArrayList<>(List.of(
                emptyList(), emptySet(), emptyMap(), emptyNavigableSet(), emptyNavigableMap(),
                singletonList("one"), singleton("one"), singletonMap("one", 3),
                unmodifiableCollection(set), unmodifiableList(list), unmodifiableList(new LinkedList<>(list)),
                unmodifiableSet(set), unmodifiableSortedSet(set), unmodifiableNavigableSet(set),
                unmodifiableMap(map), unmodifiableSortedMap(map), unmodifiableNavigableMap(map),
                synchronizedCollection(set), synchronizedList(list), synchronizedList(new LinkedList<>(list)),
                synchronizedSet(set), synchronizedSortedSet(set), synchronizedNavigableSet(set),
                synchronizedMap(map), synchronizedSortedMap(map), synchronizedNavigableMap(map),
                checkedCollection(set, String.class), checkedList(list, String.class),
                checkedList(new LinkedList<>(list), String.class), checkedQueue(new ArrayDeque<>(list), String.class),
                checkedSet(set, String.class), checkedSortedSet(set, String.class),
                checkedNavigableSet(set, String.class), checkedMap(map, String.class, Integer.class),
                checkedSortedMap(map, String.class, Integer.class),
                checkedNavigableMap(map, String.class, Integer.class),
                words(asLifoQueue(new ArrayDeque<>())), words(newSetFromMap(new LinkedHashMap<>())),
                words(ConcurrentHashMap.newKeySet()), new ConcurrentHashMap<>(Map.of(1, "one")).values(),
                new SynchronousQueue<String>(), words(new Names()), lengths(new Cache()), words(new Audited())));
        if (Runtime.version().feature() >= 21) {
            others.add(sequenced("unmodifiableSequencedCollection", "Collection", list));
            others.add(sequenced("unmodifiableSequencedSet", "Set", set));
            others.add(sequenced("unmodifiableSequencedMap", "Map", map));
            var empty = new LinkedHashMap<String, Boolean>();
            @SuppressWarnings("unchecked")
            var fromMap = (Set<String>) sequenced("newSequencedSetFromMap", "Map", empty);
            others.add(words(fromMap));
        }
        for (Object sample : others) all.put(sample.getClass().getSimpleName(), sample);

        all.put("StringArray", WORDS.toArray(String[]::new));
        all.put("ObjectArray", WORDS.toArray());
        all.put("ArraysAsList", Arrays.asList("one", "three", "two"));
        all.put("ListOf0", List.of());
        all.put("ListOf1", List.of("one"));
        all.put("ListOf3", WORDS);
        all.put("StreamToList", WORDS.stream().toList());
        all.put("SetOf0", Set.of());
        all.put("SetOf3", Set.copyOf(WORDS));
        all.put("MapOf0", Map.of());
        all.put("MapOf1", Map.of("one", 3));
        all.put("MapOf3", Map.copyOf(map));
        all.put("TreeSetReversed", words(new TreeSet<>(reverseOrder())));
        all.put("TreeSetRange", set.tailSet("three"));
        all.put("TreeMapComparator", lengths(new TreeMap<>(String.CASE_INSENSITIVE_ORDER)));
        all.put("PriorityQueueReversed", words(new PriorityQueue<>(reverseOrder())));
        all.put("LinkedHashMapAccessOrder", lengths(new LinkedHashMap<>(4, 2f, true)));
        all.put("WrappedThrice", unmodifiableSet(synchronizedSet(words(newSetFromMap(synchronizedMap(new TreeMap<>()))))));
        all.put("EmptyVector", new Vector<String>());
        all.put("EmptyConcurrentHashMap", new ConcurrentHashMap<String, Integer>());
        all.put("EmptyLinkedBlockingQueue", new LinkedBlockingQueue<String>());
        all.put("DoubleBrace", new HashMap<String, Integer>() {{ put("one", 3); }});

        var defaults = new Properties();
        defaults.put("default", 7);
        all.put("PropertiesWithDefaults", lengths(new Properties(defaults)));
        for (int capacity : new int[] {3, 4}) {
            var ring = new ArrayBlockingQueue<String>(capacity);
            for (int i = 0; i < 2; i++) {
                ring.add("gone");
                ring.remove();
            }
            all.put("ArrayBlockingQueueWrapped" + capacity, words(ring));
        }
        return all;
    }

    static Object sequenced(String method, String kind, Object content) throws Exception {
        return Collections.class.getMethod(method, Class.forName("java.util.Sequenced" + kind)).invoke(null, content);
    }

    /** One for each test that needs something particular. */
    static Map<String, Object> special() {
        var all = new LinkedHashMap<String, Object>();
        all.put("subclass_with_field", words(new Bounded()));
        all.put("subclass_with_data", words(new Stamped()));
        all.put("range_view", lengths(new TreeMap<String, Integer>()).headMap("two"));
        all.put("repeated", new LinkedList<>(List.of("a", "b", "a")));
        var identity = new IdentityHashMap<String, Integer>();
        identity.put(new String("same"), 1);
        identity.put(new String("same"), 1);
        all.put("identity_twins", identity);
        all.put("nulls_list", Arrays.stream(new String[] {"a", null}).toList());
        var nulls = new LinkedHashMap<String, String>();
        nulls.put(null, "a");
        nulls.put("b", null);
        all.put("nulls_map", nulls);
        all.put("mixed", new LinkedList<>(List.of("a", "b", 3)));
        all.put("boxes", new Vector<>(List.of(1, 2, 300)));
        all.put("ints", new int[] {1, 2, 300});

        var inner = words(new LinkedList<>());
        String[] array = WORDS.toArray(String[]::new);
        var view = unmodifiableList(inner);
        all.put("shared", new Object[] {inner, view, view, inner, array, Arrays.asList(array), WORDS, WORDS});
        var itself = new LinkedList<Object>();
        itself.add(itself);
        all.put("contains_itself", itself);

        all.put("sorted_strings", new TreeSet<>(List.of("", "\0", "a", "\ud7ff", "\ud83d\ude00", "\uff21", "x\ud83d\ude00", "x\ue000")));
        all.put("sorted_bytes", new TreeMap<>(Map.of((byte) 0, 0, (byte) 127, 127, (byte) 128, 128, (byte) 255, 255)));
        all.put("bytes", new byte[] {0, 127, -128, -1});
        all.put("generic", new Index<>(1, 2, 3));
        all.put("family", new Member(new Member(), new Member()));
        all.put("inventory", new Inventory());
        return all;
    }

    static class Names extends ArrayList<String> {
        private static final long serialVersionUID = 1;
    }

    static class Cache extends LinkedHashMap<String, Integer> {
        private static final long serialVersionUID = 1;
        transient int hits;
    }

    static class Audited extends Vector<String> {
        private static final long serialVersionUID = 1;

        private void writeObject(ObjectOutputStream out) throws IOException {
            out.defaultWriteObject();
        }
    }

    static class Bounded extends LinkedList<String> {
        private static final long serialVersionUID = 1;
        int limit = 5;
    }

    static class Stamped extends HashSet<String> {
        private static final long serialVersionUID = 1;

        private void writeObject(ObjectOutputStream out) throws IOException {
            out.defaultWriteObject();
            out.writeLong(7);
        }
    }

    /** Each child reaches its parent's list, while that is still being written, through a wrapper. */
    static class Member implements Serializable {
        private static final long serialVersionUID = 1;
        List<Member> children = new ArrayList<>();
        List<Member> siblings = emptyList();

        Member(Member... members) {
            for (Member child : members) {
                children.add(child);
                child.siblings = unmodifiableList(children);
            }
        }
    }

    static class Index<T> implements Serializable {
        private static final long serialVersionUID = 1;
        Map<String, List<T>> groups = new HashMap<>();
        List<List<T>> rows = new LinkedList<>();
        Set<Color> used = EnumSet.of(Color.GREEN);
        Map<Color, T> weights = new EnumMap<>(Color.class);

        Index(T one, T two, T three) {
            groups.put("odd", new ArrayList<>(List.of(one, three)));
            rows.add(new ArrayList<>(List.of(two)));
            weights.put(Color.GREEN, one);
        }
    }

    /** Fields declared as Rust's collections and adapters declare them. */
    static class Inventory implements Serializable {
        private static final long serialVersionUID = 1;
        Map<String, List<String>> shelves = new HashMap<>();
        Map<Integer, String> sorted = new TreeMap<>(Map.of(-1, "minus", 1, "plus"));
        Set<String> tags = new HashSet<>();
        Set<Color> colors = new TreeSet<>(Set.of(Color.BLUE, Color.RED));
        Deque<Long> recent = new ArrayDeque<>(List.of(7L, 8L));
        List<String> chain = new LinkedList<>(List.of("link"));
        Queue<Integer> jobs = new PriorityQueue<>(List.of(4));
        Map<String, Integer> counts = new ConcurrentHashMap<>(Map.of("count", 3));
        Hashtable<String, Integer> legacy = null;

        Inventory() {
            shelves.put("top", words(new ArrayList<>()));
            tags.add("new");
        }
    }
}
