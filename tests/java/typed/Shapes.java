import java.io.Serializable;
import java.util.Collection;
import testkit.Cases;

/** The kinds of class that the derive can stand for. */
class Shapes {
    static void add(Cases cases) {
        cases.objects("unit", new Marker());
        cases.objects("newtype", new Meters());
        cases.objects("account", new Account());
        cases.objects("names", new Names());
        cases.objects("snake", new Snake());
        cases.objects("declared", new Declared());
        cases.objects("generic", new Pair<>(7, new Pair<>("x", new int[] {1})));
        cases.objects("generic-containers", new Crate<>(new Values.Point(1, 2)));
        cases.objects("linked", new Link(1, new Link(2, new Link(3, null))));
        cases.objects("nested-lists", Values.list(Values.list(), Values.list(Values.list())));
        cases.objects("record", new Range(1, 9, "r"));
        cases.objects("hierarchy", new Puppy());
        cases.objects("enum-root", Level.VERY_HIGH);
        cases.objects("enums", Level.LOW, Level.VERY_HIGH, Level.LOW, Level.odd, Tide.LOW);
    }
}

class Marker implements Serializable {
    private static final long serialVersionUID = 1;
}

class Meters implements Serializable {
    private static final long serialVersionUID = 1;
    double value = 1.5;
}

class Account implements Serializable {
    private static final long serialVersionUID = 1;
    static int instances = 3;
    String userName = "ada";
    final long id = Long.parseLong("7");
    transient String password = "secret";
}

/** Primitives come first, and names are in UTF-16 order, where U+10400 is before U+FF21. */
class Names implements Serializable {
    private static final long serialVersionUID = 1;
    String Apple = "object";
    int type = 1, SSN = 2, $dollar = 3, \uff21 = 4, \ud801\udc00 = 5, line2Text = 6, größe = 7;
}

class Snake implements Serializable {
    private static final long serialVersionUID = 1;
    int first_field = 1;
}

class Declared implements Serializable {
    private static final long serialVersionUID = 1;
    Collection<?> items = Values.list("a");
    CharSequence text = "t";
    Number count = 5;
    Object any = new Marker();
    Object[] row = new String[] {"r"};
}

class Pair<A, B> implements Serializable {
    private static final long serialVersionUID = 1;
    A first;
    B second;

    Pair(A first, B second) {
        this.first = first;
        this.second = second;
    }
}

class Crate<T> implements Serializable {
    private static final long serialVersionUID = 1;
    T nothing;
    java.util.List<?> items;

    Crate(T item) {
        items = Values.list(item);
    }
}

class Link implements Serializable {
    private static final long serialVersionUID = 1;
    int value;
    Link next;

    Link(int value, Link next) {
        this.value = value;
        this.next = next;
    }
}

record Range(int low, int high, String label) implements Serializable {}

class Animal implements Serializable {
    private static final long serialVersionUID = 1;
    String name = "animal";
    int legs = 4;
}

class Dog extends Animal {
    private static final long serialVersionUID = 2;
    String name = "dog";
}

class Puppy extends Dog {
    private static final long serialVersionUID = 3;
    byte weeks = 9;
}

enum Level {
    LOW,
    /** A constant with a body has a class of its own, which the stream does not name. */
    VERY_HIGH {
        @Override
        public String toString() {
            return "!";
        }
    },
    odd
}

/** Constant names are interned, so this one shares its string with {@code Level.LOW}. */
enum Tide { LOW }
