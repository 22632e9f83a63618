import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.InvalidClassException;
import java.io.ObjectInputFilter;
import java.lang.module.ModuleFinder;
import java.util.StringJoiner;
import testkit.Cases;

/** The verdicts of the JDK's own filters. */
class Filters {
    record Info(Class<?> serialClass, long arrayLength, long depth, long references,
            long streamBytes) implements ObjectInputFilter.FilterInfo {}

    static void add(Cases cases) {
        // A pattern and class names; the answer has + or - for each.
        cases.question("filter-classes", bytes -> {
            var in = new DataInputStream(new ByteArrayInputStream(bytes));
            ObjectInputFilter filter;
            try {
                filter = ObjectInputFilter.Config.createFilter(in.readUTF());
            } catch (IllegalArgumentException e) {
                return "invalid";
            }
            var verdicts = new StringBuilder();
            while (in.available() > 0) {
                String name = in.readUTF();
                var info = new Info(name.equals("int") ? int.class : Class.forName(name), -1, 1, 1, 1);
                boolean rejected =
                        filter != null && filter.checkInput(info) == ObjectInputFilter.Status.REJECTED;
                verdicts.append(rejected ? '-' : '+');
            }
            return verdicts;
        });

        // A pattern and a stream.
        cases.question("filter-stream", bytes -> {
            var data = new DataInputStream(new ByteArrayInputStream(bytes));
            var filter = ObjectInputFilter.Config.createFilter(data.readUTF());
            var in = testkit.Streams.open(data.readAllBytes());
            in.setObjectInputFilter(filter);
            try {
                in.readObject();
                return "allowed";
            } catch (InvalidClassException e) {
                return "rejected";
            }
        });

        cases.question("exported-packages", bytes -> {
            var packages = new StringJoiner(" ");
            for (var module : ModuleFinder.ofSystem().findAll()) {
                for (var export : module.descriptor().exports()) {
                    if (!export.isQualified()) {
                        packages.add(module.descriptor().name() + "/" + export.source());
                    }
                }
            }
            return packages;
        });
    }
}
