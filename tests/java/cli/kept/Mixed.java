package kept;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Places that hold collections of several classes. */
public class Mixed implements Serializable {
    private static final long serialVersionUID = 1L;

    Object[] distinct = {
        new ArrayList<>(List.of("a")),
        new LinkedList<>(List.of("b")),
        Collections.unmodifiableList(new LinkedList<>(List.of("c"))),
        Stream.of("d", null).toList()
    };
    Object[] oneWithComparator = {new TreeMap<>(Map.of("e", "f")), new TreeMap<>(String.CASE_INSENSITIVE_ORDER)};
    Object[] oneWrapper = {
        Collections.unmodifiableMap(new HashMap<>(Map.of("g", "h"))), Collections.unmodifiableMap(new TreeMap<>(Map.of("i", "j")))
    };
    Object[] oneEmpty = {new ArrayList<>(List.of("k")), Collections.emptyList()};
}
