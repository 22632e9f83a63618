import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import testkit.Cases;

/** Shared objects and cycles. */
class Graphs {
    static void add(Cases cases) {
        cases.objects("ring-1", ring(1));
        cases.objects("ring-3", ring(3));
        Link ring = ring(3);
        cases.objects("ring-across-calls", ring, ring.next);

        var point = new Values.Point(1, 2);
        cases.objects("diamond", Values.list(point, new Values.Point(1, 2), point));
        cases.objects("shared-values", new Twice());

        var root = new Tree("root", null);
        new Tree("leaf", new Tree("left", root));
        new Tree("right", root);
        cases.objects("tree", root);

        var list = new ArrayList<Object>();
        list.add(new Member(list));
        list.add(new Member(list));
        cases.stream("cycle-through-list", out -> out.writeObject(list), in -> {
            var read = (List<?>) in.readObject();
            testkit.Streams.assertEquals(true, ((Member) read.get(1)).team == read);
        });
        cases.objects("cycle-through-hook", new Loop());
        cases.objects("ring-then-string", new Pair<>(ring(3), "not a number"));
        cases.objects("empty-arrays", new Empties());
        cases.objects("reshaped", new Reshaped());
    }

    static Link ring(int length) {
        var last = new Link(length, null);
        Link first = last;
        for (int value = length - 1; value > 0; value--) {
            first = new Link(value, first);
        }
        last.next = first;
        return first;
    }
}

class Twice implements Serializable {
    private static final long serialVersionUID = 1;
    String text1 = "text", text2 = text1;
    int[] array1 = {1, 2}, array2 = array1;
    List<?> list1 = Values.list(new Marker()), list2 = list1;
    Long box1 = 1000L, box2 = box1;
}

class Tree implements Serializable {
    private static final long serialVersionUID = 1;
    String name;
    Tree parent;
    List<Tree> children = new ArrayList<>();

    Tree(String name, Tree parent) {
        this.name = name;
        this.parent = parent;
        if (parent != null) {
            parent.children.add(this);
        }
    }
}

class Member implements Serializable {
    private static final long serialVersionUID = 1;
    List<?> team;

    Member(List<?> team) {
        this.team = team;
    }
}

class Loop implements Serializable {
    private static final long serialVersionUID = 1;
    transient Loop me = this;

    private void writeObject(ObjectOutputStream out) throws IOException {
        out.writeObject(me);
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        me = (Loop) in.readObject();
    }
}

class Empties implements Serializable {
    private static final long serialVersionUID = 1;
    byte[] bytes = {};
    int[] ints = {};
    String[] texts = {};
}

class Reshaped implements Serializable {
    private static final long serialVersionUID = 1;
    int[] array = {1};
    List<?> list1 = Values.list(1), list2 = list1;
}
