import java.io.Serializable;
import testkit.Cases;
import testkit.Streams;

/** Statements of the specification that belong to no other topic. */
class Specification {
    static void add(Cases cases) {
        cases.objects("inner-class", new Enclosing());
        var point = new Values.Point(1, 2);
        var pair = new Pair<>(point, point);
        cases.stream("unshared-root-only", out -> {
            out.writeUnshared(pair);
            out.writeUnshared(pair);
        }, in -> Streams.assertEquals(false, in.readUnshared() == in.readUnshared()));
    }
}

class Enclosing implements Serializable {
    private static final long serialVersionUID = 1;
    Inner inner = new Inner();

    class Inner implements Serializable {
        private static final long serialVersionUID = 1;

        Enclosing outer() {
            return Enclosing.this;
        }
    }
}
