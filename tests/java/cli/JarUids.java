import java.io.ObjectStreamClass;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;

/** Loads shop.Person from each JAR, and prints its UID. */
public class JarUids {
    public static void main(String[] jars) throws Exception {
        for (String jar : jars) {
            try (var loader = new URLClassLoader(new URL[] {Path.of(jar).toUri().toURL()}, null)) {
                System.out.println(ObjectStreamClass.lookup(loader.loadClass("shop.Person")).getSerialVersionUID());
            }
        }
    }
}
