import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.ObjectInputStream;

/** Exits with 0 if the two files hold equal objects. */
public class Verify {
    public static void main(String[] args) throws Exception {
        System.exit(read(args[0]).equals(read(args[1])) ? 0 : 1);
    }

    static Object read(String path) throws Exception {
        try (ObjectInputStream in = new ObjectInputStream(new BufferedInputStream(new FileInputStream(path)))) {
            return in.readObject();
        }
    }
}
