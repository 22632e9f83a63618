import static testkit.Streams.assertEquals;

import java.io.Serializable;
import java.time.DayOfWeek;
import java.time.Instant;
import java.util.*;
import testkit.Cases;

/** Fields whose Rust type holds what an adapter converts. */
class Adapters {
    static void add(Cases cases) {
        cases.objects("counts", new Counts());
        cases.objects("aliased", new Aliased());
        var written = new Aliased();
        written.seconds = 2L;
        cases.objects("aliased-written", written);
        cases.stream("sizes-by-name", out -> out.writeObject(with(new LinkedHashMap<>(), "a", new long[] {1, 2, 3})),
                in -> assertEquals(new long[] {1, 2, 3}, ((Map<?, ?>) in.readObject()).get("a")));
        cases.objects("outermost", new Outermost());
        cases.stream("reached", out -> out.writeObject(new Reached()), in -> {
            var read = (Reached) in.readObject();
            assertEquals(true, read.sorted.contains(-1000L) && read.sorted.contains(1001L));
            assertEquals(1002L, read.values.get("a"));
            assertEquals(new byte[] {1}, read.keys.get(1003L));
            assertEquals(new long[] {5}, read.both.get(1004));
        });
        cases.stream("spelt", out -> out.writeObject(new Spelt()), in -> {
            var read = (Spelt) in.readObject();
            assertEquals(Instant.ofEpochSecond(2), read.expiry.get(new Date(1000)));
            assertEquals(List.of(1001L), read.linked.get("a"));
            assertEquals(true, read.days.contains(DayOfWeek.TUESDAY));
        });
        cases.stream("tally", out -> out.writeObject(new Tally<>(1000, 1002)), in ->
                assertEquals(1001L, ((Tally<?>) in.readObject()).totals.get(1000)));
    }

    static <C extends Collection<T>, T> C with(C collection, T element) {
        collection.add(element);
        return collection;
    }

    static <M extends Map<K, V>, K, V> M with(M map, K key, V value) {
        map.put(key, value);
        return map;
    }
}

class Counts implements Serializable {
    private static final long serialVersionUID = 1;
    int small = Integer.MAX_VALUE, smallBits = -1, offset = -3, positive = 4;
    long big = Long.MAX_VALUE, bigBits = Long.MIN_VALUE, size = 5, sizeBits = 6;
    byte flags = -1;
    Long limit = 1000L, none = null;
}

class Reached implements Serializable {
    private static final long serialVersionUID = 1;
    long boxed = 1, cell = 2;
    int locked = 3;
    long[] sizes = {1, 2}, fixed = {3, 4}, slice = {};
    List<Long> holes = Adapters.with(Adapters.with(new ArrayList<>(), null), 1000L);
    List<int[]> nested = Adapters.with(new ArrayList<>(), new int[] {7});
    Deque<Long> deque = Adapters.with(new ArrayDeque<>(), 1000L);
    Set<Long> hashed = Adapters.with(new HashSet<>(), 1000L);
    Set<Long> sorted = new TreeSet<>(List.of(1001L, -1000L));
    Map<String, Long> values = Adapters.with(new HashMap<>(), "a", 1002L);
    Map<Long, byte[]> keys = Adapters.with(new TreeMap<>(), 1003L, new byte[] {1});
    Map<Integer, long[]> both = Adapters.with(new HashMap<>(), 1004, new long[] {5});
    Map<String, List<String>> linked =
            Adapters.with(new HashMap<>(), "b", Adapters.with(new LinkedList<>(), "c"));
}

class Spelt implements Serializable {
    private static final long serialVersionUID = 1;
    Map<Date, Instant> expiry = Adapters.with(new TreeMap<>(), new Date(1000), Instant.ofEpochSecond(2));
    List<Long> list = Collections.unmodifiableList(Adapters.with(new ArrayList<>(), 1000L));
    Map<String, List<Long>> linked =
            Adapters.with(new LinkedHashMap<>(), "a", Adapters.with(new LinkedList<>(), 1001L));
    Long[] array = {1002L, null};
    List<List<String>> inner = Adapters.with(new ArrayList<>(), Adapters.with(new LinkedList<>(), "b"));
    Set<DayOfWeek> days = EnumSet.of(DayOfWeek.TUESDAY);
}

class Outermost implements Serializable {
    private static final long serialVersionUID = 1;
    String whole = "[1, 2]";
    List<List<String>> lists = Adapters.with(new LinkedList<>(), Adapters.with(new ArrayList<>(), "a"));
    List<?>[] array = {Adapters.with(new ArrayList<>(), "b")};
}

class Aliased implements Serializable {
    private static final long serialVersionUID = 1;
    long[] array1 = {1000}, array2 = array1, slice1 = {7}, slice2 = slice1;
    List<Long> list1 = Adapters.with(new ArrayList<>(), 1000L), list2 = list1;
    Long millis = 2000L, seconds = millis;
    List<Long> weak = list1;
}

class Tally<K> implements Serializable {
    private static final long serialVersionUID = 1;
    Map<K, Long> totals = new HashMap<>();
    List<K> order = new LinkedList<>();

    Tally(K key, K first) {
        totals.put(key, 1001L);
        order.add(first);
    }
}
