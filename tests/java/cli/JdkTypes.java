import java.io.Externalizable;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.ObjectStreamField;
import java.io.Serializable;
import java.lang.reflect.Modifier;
import java.net.URI;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;

/**
 * Prints javaser-cli/src/classfile/jdk-types.txt. With the newest JDK:
 *
 * <pre>java tests/java/cli/JdkTypes.java > javaser-cli/src/classfile/jdk-types.txt</pre>
 */
public class JdkTypes {
    public static void main(String[] args) throws Exception {
        var lines = new TreeSet<String>();
        for (Module module : ModuleLayer.boot().modules()) {
            for (String name : module.getPackages()) {
                if (module.isExported(name) && !name.startsWith("java.")) {
                    lines.add(name + " package");
                }
            }
            for (Class<?> type : serializableIn(module)) {
                boolean visible = (type.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0;
                if (!visible || !module.isExported(type.getPackageName()) || Modifier.isFinal(type.getModifiers())) {
                    continue;
                }
                for (Class<?> c = type; c != null && Serializable.class.isAssignableFrom(c); c = c.getSuperclass()) {
                    lines.add(c.getName() + " " + describe(c));
                }
            }
        }
        System.out.println("# Written by tests/java/cli/JdkTypes.java: the JDK's packages outside java.*, and the");
        System.out.println("# serializable types that an application can extend or implement.");
        System.out.println("# name kind [serialVersionUID superclass field:type...]");
        lines.forEach(System.out::println);
    }

    /** Loads the classes without initializing them. */
    static List<Class<?>> serializableIn(Module module) throws Exception {
        Path root = FileSystems.getFileSystem(URI.create("jrt:/")).getPath("/modules", module.getName());
        var found = new ArrayList<Class<?>>();
        try (var files = Files.walk(root)) {
            for (Path file : files.sorted().distinct().toList()) {
                String name = root.relativize(file).toString();
                if (name.endsWith(".class") && !name.equals("module-info.class")) {
                    Class<?> type = Class.forName(module, name.substring(0, name.length() - 6).replace('/', '.'));
                    if (type != null && Serializable.class.isAssignableFrom(type)) {
                        found.add(type);
                    }
                }
            }
        }
        return found;
    }

    static String describe(Class<?> type) {
        boolean external = Externalizable.class.isAssignableFrom(type);
        if (type.isInterface()) {
            return external ? "external-interface" : "interface";
        }
        // Swing's thousands of fields are of no use: its serialized form changes with every release.
        if (type.getModule().getName().equals("java.desktop") && !Throwable.class.isAssignableFrom(type)) {
            return external ? "external" : "class";
        }
        String kind = external ? "external" : hasWriteObject(type) ? "custom" : "class";
        ObjectStreamClass descriptor = ObjectStreamClass.lookup(type);
        var line = new StringBuilder(kind + " " + descriptor.getSerialVersionUID() + " " + type.getSuperclass().getName());
        for (ObjectStreamField field : descriptor.getFields()) {
            line.append(' ').append(field.getName()).append(':');
            line.append(field.isPrimitive() ? String.valueOf(field.getTypeCode()) : field.getTypeString());
        }
        return line.toString();
    }

    static boolean hasWriteObject(Class<?> type) {
        try {
            return Modifier.isPrivate(type.getDeclaredMethod("writeObject", ObjectOutputStream.class).getModifiers());
        } catch (NoSuchMethodException none) {
            return false;
        }
    }
}
