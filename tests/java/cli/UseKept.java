import java.io.ByteArrayInputStream;
import java.io.ObjectInputStream;
import kept.Wrapped;

/** Reads one object from each of the streams on standard input, and prints what using it shows. */
public class UseKept {
    public static void main(String[] args) throws Exception {
        var streams = new ByteArrayInputStream(System.in.readAllBytes());
        while (streams.available() > 0) {
            Object read = new ObjectInputStream(streams).readObject();
            System.out.println(read instanceof Wrapped wrapped ? use(wrapped) : read);
        }
    }

    static String use(Wrapped read) throws Exception {
        var original = new Wrapped();
        for (var field : Wrapped.class.getFields()) {
            Object expected = field.get(original), actual = field.get(read);
            if (expected.getClass() != actual.getClass() || !expected.equals(actual)) {
                return field.getName() + " is a " + actual.getClass() + " of " + actual;
            }
        }
        read.recent.get("old");
        return read.headers.get("host") + " " + read.reversed + " " + read.recent.keySet();
    }
}
