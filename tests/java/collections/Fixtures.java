import static testkit.Streams.*;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.*;

/** Writes the fixtures of the collection tests. */
public class Fixtures {
    public static void main(String[] args) throws Exception {
        String read = Files.createDirectories(Path.of(args[0], "read")).toString();
        for (var sample : Samples.readable().entrySet()) {
            save(read, sample.getKey(), withContent(sample.getValue()));
        }
        String write = Files.createDirectories(Path.of(args[0], "write")).toString();
        for (var sample : Samples.writable().entrySet()) {
            save(write, sample.getKey(), serialize(sample.getValue()));
        }
        for (var sample : Samples.special().entrySet()) {
            save(args[0], sample.getKey(), serialize(sample.getValue()));
        }
        save(args[0], "aborted", stream(out -> {
            var map = new TreeMap<String, Object>(Map.of("a", "fine", "b", new Object()));
            try {
                out.writeObject(Collections.unmodifiableMap(map));
            } catch (java.io.NotSerializableException expected) {
                out.writeObject(Samples.lengths(new HashMap<>()));
            }
        }));
        save(args[0], "growth", stream(out -> {
            for (int size : new int[] {0, 1, 8, 9, 10, 11, 12, 13, 17, 18, 24, 25, 48, 49, 97}) {
                out.writeInt(size);
                for (Collection<Short> items : List.<Collection<Short>>of(new HashSet<>(), new Vector<>())) {
                    for (short i = 0; i < size; i++) items.add(i);
                    out.writeObject(items);
                }
                for (Map<Short, Short> map : List.<Map<Short, Short>>of(new HashMap<>(), new Hashtable<>())) {
                    for (short i = 0; i < size; i++) map.put(i, i);
                    out.writeObject(map);
                }
                var properties = new Properties();
                for (short i = 0; i < size; i++) properties.put(i, i);
                out.writeObject(properties);
            }
        }));
    }

    /** Whether it is a map, the collection, and what iterating it gives in Java. */
    static byte[] withContent(Object collection) throws Exception {
        var content = new ArrayList<String>();
        if (collection instanceof Map<?, ?> map) {
            map.forEach((key, value) -> content.add(key + "=" + value));
        } else {
            var items = collection instanceof Object[] array ? Arrays.asList(array) : (Collection<?>) collection;
            items.forEach(item -> content.add(String.valueOf(item)));
        }
        return stream(out -> {
            out.writeBoolean(collection instanceof Map);
            out.writeObject(collection);
            out.writeUTF(String.join(" ", content));
        });
    }
}
