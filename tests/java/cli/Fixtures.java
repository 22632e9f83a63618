import static testkit.Streams.save;
import static testkit.Streams.serialize;
import static testkit.Streams.stream;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.NotSerializableException;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.lang.reflect.Proxy;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import kept.Mixed;
import kept.Session;
import kept.Wrapped;
import odd.Odd;
import shop.Order;
import shop.OutOfStock;
import shop.Person;

class SimpleClass implements Serializable {
    private static final long serialVersionUID = -9062339996046009959L;
    byte Byte;
    int id = 42;
}

public class Fixtures {
    public static void main(String[] args) throws Exception {
        String dir = args[0];
        save(dir, "simple", serialize(new SimpleClass()));
        save(dir, "order", serialize(order()));
        save(dir, "couple", serialize(couple()));
        save(dir, "chain", serialize(chain(200)));
        save(dir, "names", serialize(new Odd.Names()));
        save(dir, "bag", serialize(new Odd.Bag<Integer>()));
        save(dir, "exception", serialize(new OutOfStock()));
        save(dir, "after", serialize(new Odd.After()));
        save(dir, "before", serialize(new Odd.Before()));
        save(dir, "instead", serialize(new Odd.Instead()));
        save(dir, "external", serialize(new Odd.External()));
        save(dir, "persistent", serialize(new Odd.Persistent()));
        save(dir, "nested", serialize(new Object[] {serialize("plain"), gzip(serialize(serialize(couple()))), new byte[] {1}}));
        save(dir, "grammar", grammar());
        save(dir, "extras", serialize(extras()));
        save(dir, "wrapped", serialize(new Wrapped()));
        save(dir, "mixed", serialize(new Mixed()));
        save(dir, "session", serialize(new Session()));
        save(dir, "counter", serialize(new Session.Counter()));
        jar(dir, "kept");
        jar(dir, "shop");
        jar(dir, "odd");
    }

    static Order order() {
        var order = new Order();
        order.id = 9007199254740993L;
        order.customerName = "Ann";
        order.lines.add(new Order.Line("pen", 2, new BigDecimal("1.50")));
        order.payments.addAll(List.of(new Order.Card(), new Order.Voucher()));
        order.boxes.addAll(List.of(1000, 2000));
        order.counters.put("views", 3000L);
        return order;
    }

    /** Collections that hold more than their elements, and then some that do not. */
    static Object[] extras() {
        var defaults = new Properties();
        defaults.put("fallback", "on");
        var headers = new TreeMap<String, String>(String.CASE_INSENSITIVE_ORDER);
        headers.put("Host", "x");
        return new Object[] {
            new Properties(defaults),
            Collections.unmodifiableMap(headers),
            new TreeSet<String>(Collections.reverseOrder()),
            new LinkedHashMap<>(16, 0.75f, true),
            new LinkedBlockingQueue<>(5),
            new ArrayBlockingQueue<>(2, true),
            Collections.checkedList(new ArrayList<>(), String.class),
            new ConcurrentHashMap<>(Map.of("key", "value")).values(),
            Collections.synchronizedList(new LinkedList<>()),
            Collections.newSetFromMap(new ConcurrentHashMap<String, Boolean>()),
            new LinkedBlockingQueue<>(),
        };
    }

    static Person couple() {
        var ann = new Person();
        ann.name = "Ann";
        ann.spouse = new Person();
        ann.spouse.name = "Bob";
        ann.spouse.spouse = ann;
        return ann;
    }

    static Odd.Link chain(int length) {
        Odd.Link head = null;
        for (int position = length; position > 0; position--) {
            var link = new Odd.Link();
            link.position = position;
            link.next = head;
            head = link;
        }
        return head;
    }

    /** One of everything that a stream can hold. */
    static byte[] grammar() throws Exception {
        var bytes = new ByteArrayOutputStream();
        var out = new ObjectOutputStream(bytes) {
            @Override
            protected void annotateClass(Class<?> type) throws IOException {
                if (type == Odd.Primitives.class) {
                    writeObject("codebase");
                    writeByte(1);
                }
            }

            @Override
            protected Object replaceObject(Object object) throws IOException {
                if (object instanceof Thread) {
                    var refusal = new NotSerializableException("java.lang.Thread");
                    refusal.setStackTrace(new StackTraceElement[0]);
                    throw refusal;
                }
                return object;
            }

            {
                enableReplaceObject(true);
            }
        };
        out.writeInt(7);
        out.writeObject(new Odd.Primitives());
        out.writeObject(new Object[] {"shared", "shared", null, "\0\ud83d\ude00", "\ud800", Order.Status.OPEN, Order.Status.OPEN});
        out.writeObject(new Object[] {new byte[] {1, -1}, new char[] {'a'}, new double[] {1e300}, new boolean[] {true}, new int[0][]});
        out.writeObject(new Object[] {Person.class, ObjectStreamClass.lookup(Person.class), "Ljava/lang/String;"});
        out.writeObject(Proxy.newProxyInstance(Odd.class.getClassLoader(), new Class<?>[] {Runnable.class}, new Odd.Handler()));
        out.writeObject(new Object[] {new Odd.After(), new Odd.Before(), new Odd.Instead(), new Odd.External()});
        out.reset();
        out.writeObject(new Odd.After());
        try {
            out.writeObject(new Object[] {couple(), Thread.currentThread(), "never written"});
        } catch (NotSerializableException expected) {
            out.writeObject(chain(22));
        }
        out.flush();
        bytes.write(stream(second -> second.writeObject("appended")));
        return bytes.toByteArray();
    }

    static byte[] gzip(byte[] bytes) throws IOException {
        var compressed = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(compressed)) {
            out.write(bytes);
        }
        return compressed.toByteArray();
    }

    /** A package's class files, and the UIDs that the JVM gives them, as serialver prints them. */
    static void jar(String dir, String name) throws Exception {
        Path classes = Path.of(Fixtures.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        var uids = new StringBuilder();
        try (var jar = new ZipOutputStream(Files.newOutputStream(Path.of(dir, name + ".jar")));
                var files = Files.list(classes.resolve(name))) {
            for (Path file : files.sorted().toList()) {
                var entry = new ZipEntry(name + "/" + file.getFileName());
                entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
                jar.putNextEntry(entry);
                Files.copy(file, jar);
                var descriptor = ObjectStreamClass.lookup(Class.forName(entry.getName().replace(".class", "").replace('/', '.')));
                if (descriptor != null) {
                    uids.append(descriptor.getName() + ":    private static final long serialVersionUID = " + descriptor.getSerialVersionUID() + "L;\n");
                }
            }
        }
        Files.writeString(Path.of(dir, name + "-uids.txt"), uids);
    }
}
