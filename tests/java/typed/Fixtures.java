import testkit.Cases;

/** Classes that have a derived Rust type of the same name, by topic. */
public class Fixtures {
    public static void main(String[] args) throws Exception {
        var cases = new Cases();
        Values.add(cases);
        Shapes.add(cases);
        Uids.add(cases);
        Evolution.add(cases);
        Data.add(cases);
        Grammar.add(cases);
        Hooks.add(cases);
        Externals.add(cases);
        Replacement.add(cases);
        Validation.add(cases);
        Graphs.add(cases);
        Adapters.add(cases);
        Polymorphism.add(cases);
        Variants.add(cases);
        Pairs.add(cases);
        Filters.add(cases);
        Specification.add(cases);
        cases.question("describe", bytes -> Describe.of(testkit.Streams.deserialize(bytes)));
        cases.main(args);
    }
}
