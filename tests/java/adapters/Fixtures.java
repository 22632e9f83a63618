import static testkit.Streams.assertEquals;

import testkit.Cases;
import testkit.Streams;

/** Objects whose fields are declared with the types of Guava, Scala, Quartz and Joda-Time. */
public final class Fixtures {
    public static void main(String[] args) throws Exception {
        var cases = new Cases();
        // Each size at which a class changes. The empty collections are singletons, so 0 comes twice.
        int[] sizes = {0, 1, 2, 3, 4, 5, 13, 0};
        cases.stream("sized", out -> {
            for (int size : sizes) out.writeObject(new Sized(size));
        }, in -> {
            for (int size : sizes) assertEquals(size, ((Sized) in.readObject()).use());
        });
        cases.question("size", bytes -> ((Sized) Streams.deserialize(bytes)).use());
        cases.stream("optional", out -> {
            for (boolean full : new boolean[] {true, false}) out.writeObject(new Maybe(full));
        }, in -> {
            for (boolean full : new boolean[] {true, false}) ((Maybe) in.readObject()).use(full);
        });
        cases.stream("dates", out -> out.writeObject(new Dates()), in -> ((Dates) in.readObject()).use());
        cases.stream("unadapted", out -> out.writeObject(new Unadapted()), in -> ((Unadapted) in.readObject()).use());
        cases.question("text", Streams::deserialize);
        cases.main(args);
    }
}
