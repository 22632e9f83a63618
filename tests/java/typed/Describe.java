import java.lang.reflect.Modifier;
import java.util.TreeMap;

/** Shows what the JVM made of a stream. */
class Describe {
    /** An object's fields by name, the inherited and transient ones included. */
    static String of(Object object) throws Exception {
        var fields = new TreeMap<String, Object>();
        for (Class<?> c = object.getClass(); c != Object.class; c = c.getSuperclass()) {
            for (var field : c.getDeclaredFields()) {
                if (!Modifier.isStatic(field.getModifiers())) {
                    field.setAccessible(true);
                    fields.put(field.getName(), field.get(object));
                }
            }
        }
        return object.getClass().getName() + fields;
    }
}
