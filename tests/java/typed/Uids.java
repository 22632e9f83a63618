import java.io.Externalizable;
import java.io.IOException;
import java.io.ObjectInput;
import java.io.ObjectOutput;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.List;
import testkit.Cases;

/** Classes that leave their serialVersionUID to the JDK. */
public class Uids {
    static void add(Cases cases) {
        cases.objects("uid-empty", new Empty());
        cases.objects("uid-mixed", new Mixed());
        cases.objects("uid-hooked", new Hooked());
        cases.objects("uid-child", new Child());
        cases.objects("uid-generic", new Generic<String>());
        cases.objects("uid-external", new External());
        cases.objects("uid-package-private", new Local());
    }

    public static class Empty implements Serializable {}

    public static class Mixed implements Serializable {
        private long zulu;
        private String alpha;
        private int[][] grid;
        private List<String> names;
        private Mixed next;
        private Integer größe;
        private transient int cache;
    }

    public static class Hooked implements Serializable {
        private int count;

        private void writeObject(ObjectOutputStream out) throws IOException {
            out.defaultWriteObject();
        }
    }

    public static class Child extends Empty implements Serializable {
        private int age;
    }

    public static class Generic<T> implements Serializable {
        private T item;
    }

    public static class External implements Externalizable {
        private int count;

        @Override
        public void writeExternal(ObjectOutput out) {}

        @Override
        public void readExternal(ObjectInput in) {}
    }
}

class Local implements Serializable {
    private int count;
}
