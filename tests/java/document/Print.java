import java.io.EOFException;
import java.io.ObjectInputStream;
import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;

/** Prints each object of the stream on standard input. Collections are sorted, and must find their own contents. */
public final class Print {
    public static void main(String[] args) throws Exception {
        var in = new ObjectInputStream(System.in);
        while (true) {
            Object object;
            try {
                object = in.readObject();
            } catch (EOFException end) {
                return;
            }
            System.out.println(text(object));
        }
    }

    private static String text(Object object) {
        if (object instanceof Map<?, ?> map) {
            var sorted = new TreeMap<String, String>();
            for (Object key : map.keySet()) sorted.put(key.toString(), text(map.get(key)));
            return map.size() + " " + sorted;
        }
        if (object instanceof Collection<?> items) {
            return items.size() + " " + items.stream().filter(items::contains).map(Print::text).sorted().toList();
        }
        if (object instanceof Object[] items) {
            return java.util.Arrays.stream(items).map(Print::text).toList().toString();
        }
        return String.valueOf(object);
    }
}
