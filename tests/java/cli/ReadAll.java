import java.io.ByteArrayInputStream;
import java.io.ObjectInputStream;

/** Reads one object from each of the streams on standard input, and fails if Java cannot. */
public class ReadAll {
    public static void main(String[] args) throws Exception {
        var streams = new ByteArrayInputStream(System.in.readAllBytes());
        while (streams.available() > 0) {
            new ObjectInputStream(streams).readObject();
        }
    }
}
