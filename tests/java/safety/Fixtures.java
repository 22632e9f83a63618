import java.io.*;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.*;

/** Instances of the classes in tests/safety/model.rs, for mutation and for the fuzzers. */
public class Fixtures {
    public static void main(String[] args) throws IOException {
        var shared = new Plain(1, "shared", new int[] {1, 2}, Suit.HEARTS);
        var map = new TreeMap<String, Object>(Map.of("a", shared, "b", new Custom(shared, "é\0😀")));
        var list = new ArrayList<>(Arrays.asList(map, null, new External(7L), shared, new byte[] {1}));
        var first = new Peer("first");
        var second = new Peer("second");
        first.friends.addAll(List.of(second, first));
        second.friends.add(first);
        second.mentor = first;

        var all = Map.of(
            "plain", new Plain(2, shared, null, shared.suit),
            "custom", new Custom(new Custom(null, 1), shared),
            "external", new External(new External("inner")),
            "mixed", list,
            "peers", first);
        for (var sample : all.entrySet()) {
            try (var out = new ObjectOutputStream(Files.newOutputStream(Path.of(args[0], sample.getKey() + ".ser")))) {
                out.writeObject(sample.getValue());
            }
        }
    }
}

enum Suit { HEARTS, SPADES }

class Base implements Serializable {
    private static final long serialVersionUID = 1;
    int id;
}

class Plain extends Base {
    private static final long serialVersionUID = 1;
    Object inner;
    int[] numbers;
    Suit suit;

    Plain(int id, Object inner, int[] numbers, Suit suit) {
        this.id = id;
        this.inner = inner;
        this.numbers = numbers;
        this.suit = suit;
    }
}

class Custom implements Serializable {
    private static final long serialVersionUID = 1;
    Object inner;
    transient Object extra;

    Custom(Object inner, Object extra) {
        this.inner = inner;
        this.extra = extra;
    }

    private void writeObject(ObjectOutputStream out) throws IOException {
        out.defaultWriteObject();
        out.writeUTF("note");
        out.writeObject(extra);
    }
}

class External implements Externalizable {
    private static final long serialVersionUID = 1;
    Object inner;

    External(Object inner) {
        this.inner = inner;
    }

    @Override
    public void writeExternal(ObjectOutput out) throws IOException {
        out.writeLong(-1);
        out.writeObject(inner);
    }

    @Override
    public void readExternal(ObjectInput in) throws IOException, ClassNotFoundException {
        in.readLong();
        inner = in.readObject();
    }
}

class Peer implements Serializable {
    private static final long serialVersionUID = 1;
    String name;
    List<Peer> friends = new ArrayList<>();
    Peer mentor;

    Peer(String name) {
        this.name = name;
    }
}
