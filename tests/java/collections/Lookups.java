import static testkit.Streams.*;

import java.io.*;
import java.util.*;

/** Prints the class and content of each collection on standard input, which must find a copy of each key. */
public class Lookups {
    public static void main(String[] args) throws Exception {
        var in = new ObjectInputStream(new ByteArrayInputStream(System.in.readAllBytes()));
        while (true) {
            Object collection;
            try {
                collection = in.readObject();
            } catch (EOFException end) {
                return;
            }
            Collection<?> keys = Check.keysOf(collection);
            byte[] copies = stream(out -> out.writeObject(keys.toArray()));
            for (Object key : (Object[]) new ObjectInputStream(new ByteArrayInputStream(copies)).readObject()) {
                assertEquals(true, keys.contains(key));
            }
            System.out.println(collection.getClass().getSimpleName() + " " + collection);
        }
    }
}
