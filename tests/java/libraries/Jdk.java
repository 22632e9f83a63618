import java.io.*;
import java.util.*;
import java.util.concurrent.*;

/** The JDK's less common collections, and classes of an application. */
final class Jdk {
    static class Tagged extends ArrayList<Object> {
        private static final long serialVersionUID = 1;
        String tag = "mine";
    }

    static class Writing extends ArrayList<Object> {
        private static final long serialVersionUID = 1;

        private void writeObject(ObjectOutputStream out) throws IOException {
            out.writeObject("more");
        }
    }

    static class Outer implements Serializable {
        private static final long serialVersionUID = 1;
        Map<String, Integer> map = new HashMap<>() {{ put("a", 1); }};
    }

    static class Page implements Serializable {
        private static final long serialVersionUID = 1;
        int number = 3;
        List<Object> rows = Library.items(2);
    }

    static class Ledger implements Serializable {
        private static final long serialVersionUID = 1;

        private void writeObject(ObjectOutputStream out) throws IOException {
            out.writeUTF("v1");
            out.writeInt(2);
            for (String key : List.of("a", "b")) {
                out.writeObject(key);
                out.writeLong(key.charAt(0));
            }
        }
    }

    static void cases(Library l) {
        for (int size : Library.SIZES) l.add("nCopies " + size, Collections.nCopies(size, "a"));
        l.add("entry", new AbstractMap.SimpleEntry<>("a", 1));
        l.add("immutable entry", new AbstractMap.SimpleImmutableEntry<>("a", null));
        for (NavigableMap<Object, Object> map : List.<NavigableMap<Object, Object>>of(new TreeMap<>(), new ConcurrentSkipListMap<>())) {
            String name = map.getClass().getSimpleName();
            map.putAll(Library.entries(5));
            l.add(name + " subMap", map.subMap("b", "d"));
            l.add(name + " closed subMap", map.subMap("b", false, "d", true));
            l.add(name + " empty subMap", map.subMap("bb", "bc"));
            l.add(name + " headMap", map.headMap("c"));
            l.add(name + " tailMap", map.tailMap("c"));
            l.add(name + " descendingMap", map.descendingMap());
            l.add(name + " descending headMap", map.descendingMap().headMap("c"));
            l.add(name + " wrapped", Collections.unmodifiableMap(map.headMap("c")));
        }
        l.add("numbers", new TreeMap<>(Map.of(-5L, "a", 2L, "b", 10L, "c")).tailMap(0L));
        l.add("descendingSet", new ConcurrentSkipListSet<>(Library.items(3)).descendingSet());
        var reversed = new TreeMap<>(Collections.reverseOrder());
        reversed.putAll(Library.entries(5));
        l.add("reversed subMap", reversed.subMap("d", "b"));
        var caseless = new TreeMap<String, Integer>(String.CASE_INSENSITIVE_ORDER);
        caseless.putAll(Map.of("a", 1, "B", 2, "c", 3));
        l.add("descendingMap with a comparator", caseless.descendingMap());
        l.raw("subMap with a comparator", caseless.subMap("A", "C"));
        l.add("subclass", Library.filled(new Tagged(), Library.items(2)));
        l.add("double brace", new Outer().map);
        l.raw("subclass with custom data", new Writing());
        l.raw("page", new Page());
        l.raw("ledger", new Ledger());
    }
}
