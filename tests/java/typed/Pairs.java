import static testkit.Streams.assertEquals;

import java.io.Serializable;
import java.util.AbstractMap.SimpleEntry;
import java.util.AbstractMap.SimpleImmutableEntry;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import testkit.Cases;

/** Map entries on their own. */
class Pairs {
    static void add(Cases cases) {
        var byName = new LinkedHashMap<String, Integer>();
        byName.put("c", 3);
        cases.objects("entries", new Entries(
                new SimpleEntry<>("a", 1), null, Values.list(new SimpleEntry<>("b", null)), byName));
        cases.stream("immutable-entry", out -> out.writeObject(new TreeMap<>(Map.of("a", 1)).firstEntry()));
        var shared = new SimpleImmutableEntry<>("a", 1);
        cases.stream("same-entry", out -> out.writeObject(Values.list(shared, shared)));
        Variants.equal(cases, "generic-entry", new Split<Object>(new SimpleEntry<>(Values.list(1), Values.list(2))));
        cases.question("entry-as-key", bytes -> {
            var map = (Map<?, ?>) testkit.Streams.deserialize(bytes);
            assertEquals(true, map.keySet().contains(Map.entry(1, 2)));
            return map.get(Map.entry(3, 4));
        });
    }
}

record Entries(Map.Entry<String, Integer> one, Map.Entry<?, ?> none, List<?> many, Map<?, ?> map)
        implements Serializable {}

record Split<T>(Map.Entry<List<T>, List<T>> halves) implements Serializable {}
