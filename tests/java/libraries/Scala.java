import java.math.*;
import java.util.*;

final class Scala {
    private static final String P = "scala.collection.";
    private final Library l;

    private Scala(Library library) {
        l = library;
    }

    static void cases(Library library) {
        new Scala(library).all();
    }

    private void all() {
        boolean modern = l.version.equals("2.13");
        var types = new ArrayList<>(List.of("immutable.List", "immutable.Vector", "immutable.Set", "immutable.Map"));
        int common = types.size();
        types.addAll(List.of("immutable.HashSet", "immutable.ListSet", "immutable.TreeSet", "immutable.Queue", "immutable.HashMap", "immutable.ListMap",
                "immutable.TreeMap", "mutable.ArrayBuffer", "mutable.ListBuffer", "mutable.Queue", "mutable.HashSet", "mutable.LinkedHashSet",
                "mutable.TreeSet", "mutable.HashMap", "mutable.LinkedHashMap", "mutable.ListMap", "concurrent.TrieMap"));
        if (!l.version.equals("2.11")) types.add("mutable.TreeMap");
        types.addAll(modern ? List.of("mutable.ArrayDeque", "mutable.Stack") : List.of("mutable.ArraySeq"));
        for (String type : types) {
            for (int size : types.indexOf(type) < common ? Library.SIZES : new int[] {0, 1, 3, 12}) {
                add(type + " " + size, build(type, type.endsWith("Map") ? pairs(Library.entries(size)) : Library.items(size)));
            }
        }
        Object vector = build("immutable.Vector", Library.many(1100));
        add("long Vector", vector);
        add("sliced Vector", Library.call(vector, "slice", 40, 110));
        Object grown = build("immutable.Vector", Library.many(70));
        for (int i = 0; i < 40; i++) grown = modern ? Library.call(grown, "prepended", i) : Library.call(grown, "appendFront", i);
        add("prepended Vector", grown);
        String update = modern ? "updated" : "updateAt";
        add("updated Vector", Library.call(Library.call(vector, update, 1050, "x"), update, 3, "y"));
        add("enqueued", Library.call(Library.call(build("immutable.Queue", Library.items(2)), "enqueue", "x"), "enqueue", "y"));
        for (Object array : List.of(new int[] {1, 2}, new String[] {"a"})) {
            String kind = array instanceof int[] ? "$ofInt" : "$ofRef";
            for (String type : modern ? List.of("immutable.ArraySeq", "mutable.ArraySeq") : List.of("mutable.WrappedArray")) add(type + kind, l.make(P + type + kind, array));
        }
        for (int[] range : new int[][] {{1, 3, 1}, {1, 1, 1}, {5, 1, 1}, {10, 0, -3}, {0, 10, 5}, {Integer.MIN_VALUE, Integer.MAX_VALUE, Integer.MAX_VALUE}}) {
            for (String kind : List.of("apply", "inclusive")) {
                add("Range " + kind + Arrays.toString(range), Library.call(module(P + "immutable.Range"), kind, range[0], range[1], range[2]));
            }
        }
        add("NumericRange", Library.call(module(P + "immutable.Range$Long"), "inclusive", 1L, 7L, 3L));
        add("exclusive NumericRange", Library.call(module(P + "immutable.Range$Long"), "apply", 1L, 7L, 3L));
        add("Some", l.make("scala.Some", "a"));
        add("None", module("scala.None"));
        add("Tuple2", l.make("scala.Tuple2", "a", 1));
        add("specialized Tuple2", l.make("scala.Tuple2$mcIJ$sp", 1, 2L));
        add("Tuple3", l.make("scala.Tuple3", "a", 1, null));
        add("Tuple11", l.make("scala.Tuple11", Library.items(11).toArray()));
        l.add("BigDecimal", Library.call(module("scala.math.BigDecimal"), "apply", "1.50"), new BigDecimal("1.50"));
        for (String digits : List.of("-7", "123456789012345678901234567890")) {
            l.add("BigInt " + digits, Library.call(module("scala.math.BigInt"), "apply", digits), new BigInteger(digits));
        }
        l.add("BigInt of a long", Library.call(module("scala.math.BigInt"), "apply", -5000000000L), BigInteger.valueOf(-5000000000L));
        Object list = build("immutable.List", List.of(l.make("scala.Some", "a"), module("scala.None")));
        add("nested", build("immutable.Map", pairs(Map.of("k", build("immutable.Vector", List.of(list, list))))));
        add("list of pairs", build("immutable.List", pairs(Library.entries(2))));
    }

    private Object module(String name) {
        return l.constant(name + "$", "MODULE$");
    }

    private List<Object> pairs(Map<?, ?> entries) {
        var pairs = new ArrayList<>();
        entries.forEach((key, value) -> pairs.add(l.make("scala.Tuple2", key, value)));
        return pairs;
    }

    private Object build(String type, List<Object> items) {
        Object[] order = type.contains("Tree") ? new Object[] {module("scala.math.Ordering$String")} : new Object[0];
        Object builder = Library.call(module(P + type), "newBuilder", order);
        items.forEach(item -> Library.call(builder, "$plus$eq", item));
        return Library.call(builder, "result");
    }

    private void add(String name, Object object) {
        l.add(name, object, meaning(object));
    }

    private Object meaning(Object object) {
        if (l.type("scala.Option").isInstance(object)) return object == module("scala.None") ? null : meaning(Library.call(object, "get"));
        boolean tuple = object != null && object.getClass().getName().startsWith("scala.Tuple");
        if (!tuple && !l.type(P + "Iterable").isInstance(object)) return object;
        var items = new ArrayList<>();
        Object iterator = Library.call(object, tuple ? "productIterator" : "iterator");
        while ((Boolean) Library.call(iterator, "hasNext")) items.add(meaning(Library.call(iterator, "next")));
        if (!l.type(P + "Map").isInstance(object)) return l.type(P + "Set").isInstance(object) ? new LinkedHashSet<>(items) : items;
        var map = new LinkedHashMap<>();
        for (Object pair : items) map.put(((List<?>) pair).get(0), ((List<?>) pair).get(1));
        return map;
    }
}
