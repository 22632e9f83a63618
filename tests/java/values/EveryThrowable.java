import java.io.*;
import java.lang.reflect.*;
import java.net.URI;
import java.nio.file.*;
import java.util.*;
import sun.reflect.ReflectionFactory;
import testkit.Streams;

/**
 * Makes an exception with each constructor of each subclass of Throwable in this JDK's image.
 *
 * <p>For each it prints a line: the stream, the class of the cause, and toString() if the class is
 * public API. It then reads a stream back, and prints how that exception's getters answer
 * differently, or "same". Streams and text are in hex.
 */
public class EveryThrowable {
    private static final HexFormat HEX = HexFormat.of();
    private static final StackTraceElement[] NO_TRACE = {};

    public static void main(String[] args) throws Exception {
        var replies = new BufferedReader(new InputStreamReader(System.in));
        for (Class<?> type : throwables()) {
            for (Constructor<?> constructor : type.getDeclaredConstructors()) {
                byte[] bytes = sample(type, constructor);
                if (bytes == null) {
                    continue;
                }
                var original = (Throwable) Streams.deserialize(bytes);
                Object cause = outcome(() -> original.getCause().getClass().getName());
                boolean exported = type.getModule().isExported(type.getPackageName());
                String text = exported && outcome(original::toString) instanceof String shown ? shown : "";
                System.out.println(HEX.formatHex(bytes) + " " + (cause instanceof String ? cause : "-") + " "
                        + HEX.formatHex(text.replace(System.lineSeparator(), "\n").getBytes("UTF-8")));
                byte[] reply = HEX.parseHex(replies.readLine());
                Object before = answers(original), after = outcome(() -> answers((Throwable) Streams.deserialize(reply)));
                System.out.println(before.equals(after) ? "same" : (before + " became " + after).replaceAll("\\R", "|"));
            }
        }
        System.out.println("end");
    }

    private static List<Class<?>> throwables() throws IOException {
        var found = new ArrayList<Class<?>>();
        for (Module module : ModuleLayer.boot().modules()) {
            Path root = FileSystems.getFileSystem(URI.create("jrt:/")).getPath("/modules", module.getName());
            try (var files = Files.walk(root)) {
                for (Path file : files.sorted().distinct().toList()) {
                    String name = root.relativize(file).toString().replace('/', '.');
                    if (name.endsWith(".class")
                            && outcome(() -> Class.forName(module, name.substring(0, name.length() - 6))) instanceof Class<?> type
                            && Throwable.class.isAssignableFrom(type)) {
                        found.add(type);
                    }
                }
            }
        }
        return found;
    }

    /** Null if the constructor refuses the arguments, or Java itself cannot copy the result. */
    private static byte[] sample(Class<?> type, Constructor<?> constructor) {
        Class<?>[] parameters = constructor.getParameterTypes();
        Object made = outcome(() -> {
            var arguments = new Object[parameters.length];
            Arrays.setAll(arguments, index -> argument(parameters[index], index));
            var open = ReflectionFactory.getReflectionFactory().newConstructorForSerialization(type, constructor);
            var thrown = (Throwable) open.newInstance(arguments);
            thrown.setStackTrace(NO_TRACE);
            byte[] bytes = Streams.serialize(thrown);
            Streams.deserialize(bytes);
            return bytes;
        });
        return made instanceof byte[] bytes ? bytes : null;
    }

    private static Object argument(Class<?> type, int index) {
        for (Throwable cause : List.of(new IOException("io"), new IllegalStateException(), new AssertionError("error"))) {
            if (type != Object.class && type.isInstance(cause)) {
                cause.setStackTrace(NO_TRACE);
                return cause;
            }
        }
        if (type.isEnum()) {
            return type.getEnumConstants()[0];
        } else if (type.isArray()) {
            return Array.newInstance(type.getComponentType(), 2);
        }
        return switch (type.getName()) {
            case "java.lang.String", "java.lang.Object" -> "text " + index;
            case "int" -> index + 1;
            case "long" -> index + 100L;
            case "char" -> 'x';
            case "java.lang.Class" -> Date.class;
            case "java.util.Date" -> new Date(0);
            case "java.util.List" -> new ArrayList<>();
            case "java.util.Map" -> new HashMap<>();
            case "javax.security.auth.x500.X500Principal" -> new javax.security.auth.x500.X500Principal("CN=a");
            default -> Array.get(Array.newInstance(type, 1), 0);
        };
    }

    /** What each public getter returns or throws. */
    private static Map<String, String> answers(Throwable thrown) {
        var answers = new TreeMap<String, String>();
        for (Method method : thrown.getClass().getMethods()) {
            if (method.getParameterCount() == 0 && method.getName().matches("(get|is|was|to)[A-Z].*")) {
                Object answer = outcome(() -> Arrays.deepToString(new Object[] {method.invoke(thrown)}));
                answers.put(method.getName(), answer.toString().replaceAll("@\\p{XDigit}+", ""));
            }
        }
        return answers;
    }

    private static Object outcome(java.util.concurrent.Callable<?> call) {
        try {
            return call.call();
        } catch (Exception | LinkageError | AssertionError failure) {
            return failure;
        }
    }
}
