import java.util.*;

final class Guava {
    private static final String P = "com.google.common.collect.";

    static class Profile implements java.io.Serializable {
        private static final long serialVersionUID = 1;
        Object roles, nick, visits;
    }

    static void cases(Library l) {
        var profile = new Profile();
        profile.roles = l.of(P + "ImmutableList", "of", "a", "b");
        profile.nick = l.of("com.google.common.base.Optional", "of", "ann");
        profile.visits = l.of(P + "ImmutableListMultimap", "of", "home", 1, "home", 2);
        l.raw("profile", profile);

        for (String type : List.of("ImmutableList", "ImmutableSet", "ImmutableSortedSet", "ImmutableMultiset", "ImmutableSortedMultiset")) {
            l.lists(type, Library.SIZES, items -> l.of(P + type, "copyOf", items));
        }
        for (String type : List.of("ImmutableMap", "ImmutableSortedMap", "ImmutableBiMap")) {
            l.maps(type, Library.SIZES, entries -> l.of(P + type, "copyOf", entries));
            for (String view : List.of("keySet", "values", "entrySet")) {
                l.maps(type + " " + view, Library.FEW_SIZES, entries -> Library.call(l.of(P + type, "copyOf", entries), view));
            }
        }
        Object list = l.of(P + "ImmutableList", "copyOf", Library.items(4));
        l.add("reverse", Library.call(list, "reverse"));
        l.add("subList", Library.call(list, "subList", 1, 3));
        l.add("asList", Library.call(l.of(P + "ImmutableSet", "copyOf", list), "asList"));
        l.add("descendingSet", Library.call(l.of(P + "ImmutableSortedSet", "copyOf", list), "descendingSet"));
        l.add("descending multiset", Library.call(l.of(P + "ImmutableSortedMultiset", "copyOf", list), "descendingMultiset"));
        l.add("elementSet", Library.call(l.of(P + "ImmutableMultiset", "copyOf", list), "elementSet"));
        l.add("inverse", Library.call(l.of(P + "ImmutableBiMap", "copyOf", Library.entries(3)), "inverse"));
        l.add("enum set", l.of(P + "Sets", "immutableEnumSet", EnumSet.allOf(Thread.State.class)));
        l.add("enum map", l.of(P + "Maps", "immutableEnumMap", Map.of(Thread.State.NEW, 1, Thread.State.BLOCKED, 2)));
        l.add("entry", l.of(P + "Maps", "immutableEntry", "a", 1));
        l.maps("HashBiMap", Library.FEW_SIZES, entries -> l.of(P + "HashBiMap", "create", entries));
        l.add("HashBiMap inverse", Library.call(l.of(P + "HashBiMap", "create", Library.entries(3)), "inverse"));
        l.add("EnumHashBiMap", l.of(P + "EnumHashBiMap", "create", Map.of(Thread.State.NEW, 1)));
        l.add("EnumBiMap", l.of(P + "EnumBiMap", "create", Map.of(Thread.State.NEW, Thread.State.BLOCKED)));
        for (String type : List.of("HashMultiset", "LinkedHashMultiset", "TreeMultiset", "ConcurrentHashMultiset")) {
            l.add(type + " 0", l.of(P + type, "create"));
            l.add(type, l.of(P + type, "create", List.of("a", "b", "a", "a")));
        }
        l.add("EnumMultiset", l.of(P + "EnumMultiset", "create", List.of(Thread.State.NEW, Thread.State.NEW)));
        l.add("repeats", l.of(P + "ImmutableMultiset", "copyOf", List.of("a", "b", "a")));
        for (int size : new int[] {0, 1, 5}) {
            Object multimap = l.of(P + "LinkedListMultimap", "create"), table = l.of(P + "HashBasedTable", "create");
            for (int i = 0; i < size; i++) {
                Library.call(multimap, "put", "k" + i % 2, i);
                Library.call(table, "put", "r" + i % 2, "c" + i / 2, i);
            }
            for (String type : List.of("ArrayList", "LinkedList", "Hash", "LinkedHash", "Tree", "ImmutableList", "ImmutableSet")) {
                Object copy = l.of(P + type + "Multimap", type.startsWith("Immutable") ? "copyOf" : "create", multimap);
                l.add(type + "Multimap " + size, copy, Library.plain(Library.call(copy, "asMap")));
            }
            Object sorted = l.of(P + "TreeBasedTable", "create");
            Library.call(sorted, "putAll", table);
            var tables = new ArrayList<>(List.of(table, sorted, l.of(P + "ImmutableTable", "copyOf", table)));
            // Until version 22 an immutable table is not serializable.
            tables.removeIf(each -> !(each instanceof java.io.Serializable));
            for (Object each : tables) l.add(each.getClass().getSimpleName() + " " + size, each, Library.plain(Library.call(each, "rowMap")));
        }
        l.add("absent", l.of("com.google.common.base.Optional", "absent"), null);
        l.add("present", l.of("com.google.common.base.Optional", "of", "a"), "a");
        l.add("present list", l.of("com.google.common.base.Optional", "of", list), Library.plain(list));
        l.add("nested", l.of(P + "ImmutableMap", "of", "x", l.of(P + "ImmutableList", "of", list, list), "y", Collections.unmodifiableList((List<?>) list)));
    }
}
