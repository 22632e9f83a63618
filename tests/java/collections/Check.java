import static testkit.Streams.*;

import java.io.ObjectInputStream;
import java.util.*;

/**
 * Reads collections that Rust wrote, each after its name, and uses them. Prints a line for each:
 * the name, the class, and the size. Before it comes a line for each key that a look-up misses.
 */
public class Check {
    public static void main(String[] args) throws Exception {
        var samples = Samples.writable();
        var in = new ObjectInputStream(System.in);
        for (String name = in.readUTF(); !name.isEmpty(); name = in.readUTF()) {
            Object actual = in.readObject();
            Collection<?> keys = keysOf(actual);
            for (Object key : keys.toArray()) {
                if (!keys.contains(key)) System.out.println(name + " misses " + key);
            }
            if (actual instanceof Map<?, ?> map) {
                map.forEach((key, value) -> assertEquals(value, map.get(key)));
            }
            System.out.println(name + " " + actual.getClass().getSimpleName() + " " + keys.size());
            if (samples.containsKey(name)) compare(samples.get(name), actual);
        }
    }

    static Collection<?> keysOf(Object collection) {
        return collection instanceof Map<?, ?> map ? map.keySet() : (Collection<?>) collection;
    }

    static void compare(Object expected, Object actual) {
        assertEquals(expected.getClass(), actual.getClass());
        if (expected instanceof Map<?, ?> map) {
            assertEquals(new HashMap<>(map), new HashMap<>((Map<?, ?>) actual));
        } else if (expected instanceof Queue<?> queue) {
            // Polling takes a blocking queue's locks and signals its conditions.
            while (!queue.isEmpty()) assertEquals(queue.poll(), ((Queue<?>) actual).poll());
            assertEquals(null, ((Queue<?>) actual).poll());
        } else {
            assertEquals(expected, actual);
        }
    }
}
