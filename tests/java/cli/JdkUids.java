import java.io.ObjectStreamClass;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Copies the serializable classes of the modules named into a JAR, and prints their UIDs as serialver does. */
public class JdkUids {
    public static void main(String[] args) throws Exception {
        try (var jar = new ZipOutputStream(Files.newOutputStream(Path.of(args[0])))) {
            jar.setLevel(0);
            for (String name : args[1].split(",")) {
                Module module = ModuleLayer.boot().findModule(name).orElseThrow();
                for (Class<?> type : JdkTypes.serializableIn(module)) {
                    long uid;
                    try {
                        uid = ObjectStreamClass.lookup(type).getSerialVersionUID();
                    } catch (LinkageError needsDisplay) {
                        continue;
                    }
                    String entry = type.getName().replace('.', '/') + ".class";
                    jar.putNextEntry(new ZipEntry(entry));
                    try (var bytes = module.getResourceAsStream(entry)) {
                        bytes.transferTo(jar);
                    }
                    System.out.println(type.getName() + ":    private static final long serialVersionUID = " + uid + "L;");
                }
            }
        }
        System.exit(0);
    }
}
