import java.util.*;

/** Commons Collections, Commons Lang and fastutil. */
final class Commons {
    static void collections(Library l) {
        boolean old = l.version.startsWith("3");
        String p = old ? "org.apache.commons.collections." : "org.apache.commons.collections4.";
        for (String type : List.of("list.CursorableLinkedList", "list.NodeCachingLinkedList", "list.GrowthList", "set.ListOrderedSet", "bag.HashBag", "bag.TreeBag",
                old ? "buffer.CircularFifoBuffer" : "queue.CircularFifoQueue", "ArrayStack")) {
            l.lists(type, Library.FEW_SIZES, items -> Library.filled(l.make(p + type), items));
        }
        l.add("repeats", Library.filled(l.make(p + "bag.TreeBag"), List.of("a", "b", "a")));
        if (!old) l.add("HashMultiSet", Library.filled(l.make(p + "multiset.HashMultiSet"), List.of("a", "b", "a")));
        for (String type : List.of("map.HashedMap", "map.LinkedMap", "map.LRUMap", "map.CaseInsensitiveMap", "map.Flat3Map", "map.ListOrderedMap", "map.ReferenceMap",
                "bidimap.DualHashBidiMap", "bidimap.DualTreeBidiMap", old ? "map.IdentityMap" : "bidimap.TreeBidiMap")) {
            l.maps(type, new int[] {0, 1, 5}, entries -> Library.filled(l.make(p + type), entries));
        }
        l.add("SingletonMap", l.make(p + "map.SingletonMap", "a", 1));
        Object ordered = Library.filled(l.make(p + "map.ListOrderedMap"), Library.entries(3));
        Library.call(ordered, "put", 0, "z", 9);
        l.add("ordered map", ordered);
        l.add("ordered set", Library.filled(l.make(p + "set.ListOrderedSet"), List.of("z", "a", "m")));

        Object always = l.constant(p + "functors.TruePredicate", "INSTANCE"), same = l.constant(p + "functors.NOPTransformer", "INSTANCE");
        var contents = new LinkedHashMap<String, Object>();
        contents.put("collection.Collection", Library.items(3));
        contents.put("list.List", Library.items(3));
        contents.put("set.Set", new HashSet<>(Library.items(3)));
        contents.put("set.SortedSet", new TreeSet<>(Library.items(3)));
        contents.put("bag.Bag", Library.filled(l.make(p + "bag.HashBag"), List.of("a", "a")));
        contents.put("map.Map", Library.entries(3));
        contents.put("map.SortedMap", new TreeMap<>(Library.entries(3)));
        contents.forEach((kind, inner) -> {
            for (String decorator : List.of("Unmodifiable", "Synchronized", "FixedSize", "Predicated", "Transformed")) {
                String type = p + kind.replace(".", "." + decorator);
                if (!l.has(type)) continue;
                var args = new ArrayList<>(List.of(inner));
                Object with = decorator.equals("Predicated") ? always : decorator.equals("Transformed") ? same : null;
                if (with != null) args.addAll(Collections.nCopies(inner instanceof Map ? 2 : 1, with));
                l.add(type.substring(p.length()), l.make(type, args.toArray()));
            }
        });
        l.add("LazyMap", l.make(p + "map.LazyMap", Library.entries(2), same));
        l.add("DefaultedMap", Library.filled(l.make(p + "map.DefaultedMap", "none"), Library.entries(2)));
        l.add("SetUniqueList", l.of(p + "list.SetUniqueList", old ? "decorate" : "setUniqueList", Library.items(3)));
        l.add("MultiKey", l.make(p + "keyvalue.MultiKey", "a", 1), Library.plain(List.of("a", 1)));
        if (old) return;
        for (String type : List.of("ArrayListValuedHashMap", "HashSetValuedHashMap")) {
            Object multimap = l.make(p + "multimap." + type);
            for (int i = 0; i < 3; i++) Library.call(multimap, "put", "k" + i % 2, i);
            l.add(type, multimap, Library.plain(Library.call(multimap, "asMap")));
        }
    }

    static void lang(Library l) {
        String p = "org.apache.commons.lang3.";
        for (String kind : List.of("Immutable", "Mutable")) {
            l.add(kind + "Pair", l.make(p + "tuple." + kind + "Pair", "a", 1));
            l.add(kind + "Triple", l.make(p + "tuple." + kind + "Triple", "a", 1, 2L), Library.plain(List.of("a", 1, 2L)));
        }
        new TreeMap<String, Object>(Map.of("Int", 3, "Long", 4L, "Double", 1.5, "Boolean", true, "Object", "a"))
                .forEach((kind, value) -> l.add("Mutable" + kind, l.make(p + "mutable.Mutable" + kind, value), value));
    }

    static void fastutil(Library l) {
        var samples = new TreeMap<String, List<Object>>(Map.of("Int", List.of(0, -2, 300), "Long", List.of(0L, -2L, 1L << 40), "Double", List.of(0.0, 1.5, -2.5),
                "Float", List.of(0f, 1.5f, -2f), "Short", List.of((short) 0, (short) 1, (short) -2), "Byte", List.of((byte) 0, (byte) 1, (byte) -2),
                "Char", List.of('a', 'b', 'c'), "Boolean", List.of(true, false, true), "Object", Library.items(3), "Reference", Library.items(3)));
        samples.forEach((key, items) -> {
            String p = "it.unimi.dsi.fastutil." + (key.equals("Reference") ? "object" : key.toLowerCase()) + "s." + key;
            boolean thorough = key.equals("Int") || key.equals("Object");
            for (String kind : List.of("ArrayList", "OpenHashSet", "LinkedOpenHashSet", "ArraySet", "AVLTreeSet", "RBTreeSet", "BigArrayBigList", "OpenHashBigSet")) {
                for (int size : thorough ? Library.FEW_SIZES : kind.equals("ArrayList") ? new int[] {3} : new int[0]) {
                    l.add(key + kind + " " + size, Library.filled(l.make(p + kind), items.subList(0, size)));
                }
            }
            if (!thorough) return;
            Object list = Library.filled(l.make(p + "ArrayList"), items), set = Library.filled(l.make(p + "OpenHashSet"), items);
            l.add(key + "ImmutableList", l.make(p + "ImmutableList", list));
            l.add(key + " empty list", l.constant(p + "Lists", "EMPTY_LIST"));
            l.add(key + " empty set", l.constant(p + "Sets", "EMPTY_SET"));
            l.add(key + " singleton list", l.of(p + "Lists", "singleton", items.get(1)));
            l.add(key + " singleton set", l.of(p + "Sets", "singleton", items.get(1)));
            for (String wrap : List.of("unmodifiable", "synchronize")) {
                l.add(key + " " + wrap + " list", l.of(p + "Lists", wrap, list));
                l.add(key + " " + wrap + " set", l.of(p + "Sets", wrap, set));
            }
            for (String value : List.of("Object", "Double")) {
                for (String kind : List.of("OpenHashMap", "LinkedOpenHashMap", "ArrayMap", "AVLTreeMap", "RBTreeMap")) {
                    for (int size : Library.FEW_SIZES) {
                        var entries = new LinkedHashMap<>();
                        for (int i = 0; i < size; i++) entries.put(items.get(i), samples.get(value).get(i));
                        l.add(key + "2" + value + kind + " " + size, Library.filled(l.make(p + "2" + value + kind), entries));
                    }
                }
                Object single = l.of(p + "2" + value + "Maps", "singleton", items.get(1), samples.get(value).get(1));
                l.add(key + "2" + value + " singleton", single);
                l.add(key + "2" + value + " unmodifiable", l.of(p + "2" + value + "Maps", "unmodifiable", single));
                l.add(key + "2" + value + " empty", l.constant(p + "2" + value + "Maps", "EMPTY_MAP"));
            }
        });
        l.add("long IntArrayList", Library.filled(l.make("it.unimi.dsi.fastutil.ints.IntArrayList"), Library.many(300)));
    }
}
