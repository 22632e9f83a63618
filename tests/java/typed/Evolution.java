import java.io.Serializable;
import testkit.Cases;

/** Java has one version of each class here, and the Rust tests have the others. */
class Evolution {
    static void add(Cases cases) {
        cases.objects("customer", new Customer());
        cases.objects("customer-nameless", new Customer().nameless());
        cases.objects("truck", new Truck());
        cases.objects("skipped-then-shared", new Parcel());
        cases.objects("shipment", new Shipment());
    }

    static class Tracked implements Serializable {
        private static final long serialVersionUID = 2;
        long createdAt = 7;
    }

    /** Has a field of each sort that a Rust type can get wrong. */
    static class Shipment extends Tracked {
        private static final long serialVersionUID = 42;
        long weight = 1200;
        Integer priority = 3;
        Long cost = 15L;
        String address = "1 Main St", note = "fragile";
        int[] sizes = {4, 5};
    }
}

class Customer implements Serializable {
    private static final long serialVersionUID = 5;
    int age = 36;
    long points = 99;
    String fullName = "Ada";
    Object home = new Values.Point(1, 2);

    Customer nameless() {
        fullName = null;
        return this;
    }
}

/** Not serializable: its constructor runs when a subclass is read. */
class Asset {
    String tag = "constructed";
}

class Machine extends Asset implements Serializable {
    private static final long serialVersionUID = 1;
    int serial = 11;

    private void readObjectNoData() {
        serial = -1;
    }
}

class Vehicle extends Machine {
    private static final long serialVersionUID = 2;
    String plate = "AB";
}

class Truck extends Vehicle {
    private static final long serialVersionUID = 3;
    int axles = 3;
}

/** The first field holds the first occurrence of all that the later ones hold. */
class Parcel implements Serializable {
    private static final long serialVersionUID = 1;
    Values.Point from = new Values.Point(1, 2), to = from;
    String note = "fragile";
    int[] sizes = {4, 5};
    Level urgency = Level.LOW;
    Object audit = Values.list(note, new Object[] {from, sizes}, urgency);
}
