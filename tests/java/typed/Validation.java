import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import testkit.Cases;

/** The order of validation callbacks. */
class Validation {
    static void add(Cases cases) {
        cases.objects("priorities", Values.list(new Ranked("a", 0), new Ranked("b", 5),
                new Ranked("c", 0), new Ranked("d", -1), new Ranked("e", 5)));
        cases.question("validation-order", bytes -> {
            Ranked.LOG.clear();
            testkit.Streams.deserialize(bytes);
            return String.join("", Ranked.LOG);
        });
    }
}

class Ranked implements Serializable {
    private static final long serialVersionUID = 1;
    static final List<String> LOG = new ArrayList<>();
    String name;
    int priority;

    Ranked(String name, int priority) {
        this.name = name;
        this.priority = priority;
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
        LOG.add(".");
        in.registerValidation(() -> LOG.add(name), priority);
    }
}
