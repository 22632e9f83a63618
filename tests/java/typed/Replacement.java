import static testkit.Streams.assertEquals;

import java.io.Serializable;
import testkit.Cases;

/** writeReplace and readResolve. */
class Replacement {
    static void add(Cases cases) {
        var period = new Period(3, 5);
        cases.objects("proxy", period);
        cases.objects("proxy-shared", period, period, new Schedule(period));
        cases.objects("proxy-invalid", new PeriodProxy(3, -1));
        cases.objects("proxy-old", new OldPeriod());
        cases.objects("singleton", Registry.INSTANCE);
        cases.stream("replace-chain", out -> out.writeObject(new Draft()),
                in -> assertEquals(5, ((Period) in.readObject()).end));
        cases.stream("replace-null", out -> {
            var gone = new Vanishing();
            out.writeObject(gone);
            out.writeObject(gone);
        }, in -> assertEquals(null, in.readObject()));
        cases.stream("replace-string", out -> {
            var label = new Label();
            out.writeObject(label);
            out.writeObject(label);
        }, in -> assertEquals(true, in.readObject() == in.readObject()));
        cases.stream("replace-same-class", out -> out.writeObject(new Counted(0)),
                in -> assertEquals(1, ((Counted) in.readObject()).copies));
    }
}

class Period implements Serializable {
    private static final long serialVersionUID = 1;
    final int start, end;

    Period(int start, int end) {
        this.start = start;
        this.end = end;
    }

    private Object writeReplace() {
        return new PeriodProxy(start, end - start);
    }
}

class PeriodProxy implements Serializable {
    private static final long serialVersionUID = 1;
    final int start, length;

    PeriodProxy(int start, int length) {
        this.start = start;
        this.length = length;
    }

    private Object readResolve() {
        return new Period(start, start + length);
    }
}

class OldPeriod implements Serializable {
    private static final long serialVersionUID = 1;
    String text = "3-5";
}

/** The field is declared as the class, and holds its proxy. */
class Schedule implements Serializable {
    private static final long serialVersionUID = 1;
    Period period;

    Schedule(Period period) {
        this.period = period;
    }
}

class Registry implements Serializable {
    private static final long serialVersionUID = 1;
    static final Registry INSTANCE = new Registry();

    private Object readResolve() {
        return INSTANCE;
    }
}

class Draft implements Serializable {
    private Object writeReplace() {
        return new Period(3, 5);
    }
}

class Vanishing implements Serializable {
    private Object writeReplace() {
        return null;
    }
}

class Label implements Serializable {
    private Object writeReplace() {
        return new String("label");
    }
}

/** A replacement of the same class is not replaced again. */
class Counted implements Serializable {
    private static final long serialVersionUID = 1;
    final int copies;

    Counted(int copies) {
        this.copies = copies;
    }

    private Object writeReplace() {
        return new Counted(copies + 1);
    }
}
