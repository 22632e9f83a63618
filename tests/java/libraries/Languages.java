import java.util.*;

/** Kotlin and Clojure. */
final class Languages {
    static void kotlin(Library l) {
        for (String kind : List.of("List", "Set", "Map")) {
            String functions = "kotlin.collections." + (kind.equals("List") ? "Collection" : kind) + "sKt";
            l.add("empty" + kind, l.of(functions, "empty" + kind));
            if (!l.has("kotlin.collections.builders.ListBuilder")) continue;
            for (int size : Library.SIZES) {
                Object builder = Library.filled(l.of(functions, "create" + kind + "Builder"), kind.equals("Map") ? Library.entries(size) : Library.items(size));
                l.add("build" + kind + " " + size, l.of(functions, "build", builder));
            }
        }
        l.add("Pair", l.make("kotlin.Pair", "a", 1), Library.plain(List.of("a", 1)));
        l.add("Triple", l.make("kotlin.Triple", "a", 1, l.of("kotlin.collections.CollectionsKt", "emptyList")), Library.plain(List.of("a", 1, List.of())));
    }

    static void clojure(Library l) {
        var forms = new ArrayList<String>();
        for (int size : Library.SIZES) {
            for (String into : List.of("[]", "()", "#{}", "(sorted-set)")) forms.add("(into " + into + " (range " + size + "))");
            for (String into : List.of("{}", "(hash-map :a 1)", "(sorted-map)")) forms.add("(into " + into + " (map (juxt str inc) (range " + size + ")))");
            forms.add("(doall (map inc (range " + size + ")))");
        }
        forms.addAll(List.of("(vec (map #(mod % 101) (range 1100)))", "(subvec [1 2 3 4] 1 3)", "(cons 1 '(2 3))", "(cons 1 [2 3])", "(cons 1 nil)",
                "(seq [1 2 3])", "(rest [1 2 3])", "(nthrest (vec (range 40)) 35)", "(doall (filter odd? '(1 2 3)))", "((fn [& more] more) 1 2)",
                "(rest (seq (object-array [1 2 3])))", "(range 2 11 3)", "(doall (concat [1] '(2)))", "(first {:a 1})", "(conj clojure.lang.PersistentQueue/EMPTY 1 2 3)",
                "(hash-map nil 1 \"Aa\" 2 \"BB\" 3)", "(hash-set nil 1)", "(dissoc (zipmap (range 40) (range 40)) 3 4 5)", "(with-meta [1] {:a 1})",
                ":name", ":user/name", "'a.b/c", "{:name \"ann\" :tags #{:x} :rows [[1] ()]}"));
        Object eval = l.of("clojure.java.api.Clojure", "var", "clojure.core", "load-string");
        for (String form : forms) {
            Object value = Library.call(eval, "invoke", form);
            l.add(form, value, named(l, Library.plain(value)));
        }
        l.raw("unrealised", Library.call(eval, "invoke", "(map inc [1 2])"));
    }

    /** Gives keywords and symbols as their text. */
    private static Object named(Library l, Object value) {
        if (value instanceof Map<?, ?> map) {
            var copy = new LinkedHashMap<>();
            map.forEach((key, held) -> copy.put(named(l, key), named(l, held)));
            return copy;
        }
        if (value instanceof Collection<?> items) {
            return Library.filled(items instanceof Set ? new LinkedHashSet<>() : new ArrayList<>(), items.stream().map(item -> named(l, item)).toList());
        }
        return l.type("clojure.lang.Named").isInstance(value) ? value.toString().replaceFirst("^:", "") : value;
    }
}
