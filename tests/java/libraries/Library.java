import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.*;
import java.util.function.Function;

/**
 * One version of a library, reached by reflection so that these programs compile without it.
 *
 * <p>It gathers cases: a name, an object of the library, and its meaning in the JDK's classes.
 */
final class Library {
    /** Around the sizes at which classes change, and past one and two levels of a trie. */
    static final int[] SIZES = {0, 1, 2, 3, 4, 5, 40};
    static final int[] FEW_SIZES = {0, 1, 3};

    final String version;
    final List<Object> cases = new ArrayList<>();
    private final ClassLoader loader;

    Library(String version, ClassLoader loader) {
        this.version = version;
        this.loader = loader;
    }

    void add(String name, Object object, Object meaning) {
        cases.addAll(Arrays.asList(name, object, meaning));
    }

    /** An object whose meaning the JDK's interfaces give. */
    void add(String name, Object object) {
        add(name, object, plain(object));
    }

    /** An object whose meaning cannot be had from its stream. */
    void raw(String name, Object object) {
        add("raw " + name, object, null);
    }

    /** A collection of strings at each size. */
    void lists(String name, int[] sizes, Function<List<Object>, Object> make) {
        for (int size : sizes) add(name + " " + size, make.apply(items(size)));
    }

    /** A map of strings to numbers at each size. */
    void maps(String name, int[] sizes, Function<Map<Object, Object>, Object> make) {
        for (int size : sizes) add(name + " " + size, make.apply(entries(size)));
    }

    static List<Object> items(int size) {
        var items = new ArrayList<>();
        for (int i = 0; i < size; i++) items.add(i < 26 ? String.valueOf((char) ('a' + i)).intern() : ("s" + i).intern());
        return items;
    }

    static Map<Object, Object> entries(int size) {
        var entries = new LinkedHashMap<>();
        for (Object key : items(size)) entries.put(key, entries.size() + 1);
        return entries;
    }

    /** Small numbers, which cost a stream little once it has them. */
    static List<Object> many(int size) {
        var items = new ArrayList<>();
        for (int i = 0; i < size; i++) items.add(i % 101);
        return items;
    }

    /** Copies collections to the JDK's classes. A map entry becomes a list of two. */
    static Object plain(Object object) {
        if (object instanceof Map<?, ?> map) {
            var copy = new LinkedHashMap<>();
            map.forEach((key, value) -> copy.put(plain(key), plain(value)));
            return copy;
        }
        if (object instanceof Collection<?> items) {
            Collection<Object> copy = items instanceof Set ? new LinkedHashSet<>() : new ArrayList<>();
            items.forEach(item -> copy.add(plain(item)));
            return copy;
        }
        return object instanceof Map.Entry<?, ?> entry ? plain(Arrays.asList(entry.getKey(), entry.getValue())) : object;
    }

    boolean has(String name) {
        return loader.getResource(name.replace('.', '/') + ".class") != null;
    }

    Class<?> type(String name) {
        try {
            return loader.loadClass(name);
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }

    Object constant(String type, String name) {
        try {
            return type(type).getField(name).get(null);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    Object make(String type, Object... args) {
        return invoke(type(type).getDeclaredConstructors(), null, type, args);
    }

    Object of(String type, String method, Object... args) {
        return invoke(type(type).getMethods(), null, method, args);
    }

    static Object call(Object target, String method, Object... args) {
        return invoke(target.getClass().getMethods(), target, method, args);
    }

    /** Calls the overload whose parameters are the narrowest that take the arguments. */
    private static Object invoke(Executable[] all, Object target, String name, Object[] args) {
        Executable best = null;
        for (var next : all) {
            if (next.getName().equals(name) && takes(next, Arrays.stream(args).map(arg -> arg == null ? null : arg.getClass()).toArray(Class[]::new))
                    && (best == null || isNarrower(next, best))) best = next;
        }
        try {
            Objects.requireNonNull(best, name + Arrays.toString(args)).setAccessible(true);
            return best instanceof Method method ? method.invoke(target, args) : ((Constructor<?>) best).newInstance(args);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(best.toString(), e);
        }
    }

    private static boolean isNarrower(Executable next, Executable best) {
        return Arrays.equals(next.getParameterTypes(), best.getParameterTypes())
                ? best.getDeclaringClass().isAssignableFrom(next.getDeclaringClass())
                : takes(best, next.getParameterTypes());
    }

    private static boolean takes(Executable callee, Class<?>[] args) {
        var parameters = MethodType.methodType(void.class, callee.getParameterTypes()).wrap().parameterArray();
        boolean takes = parameters.length == args.length;
        for (int i = 0; takes && i < args.length; i++) {
            takes = args[i] == null || parameters[i].isAssignableFrom(MethodType.methodType(args[i]).wrap().returnType());
        }
        return takes;
    }

    @SuppressWarnings("unchecked")
    static Object filled(Object collection, Object contents) {
        if (contents instanceof Map<?, ?> map) ((Map<Object, Object>) collection).putAll(map);
        else ((Collection<Object>) collection).addAll((Collection<?>) contents);
        return collection;
    }
}
