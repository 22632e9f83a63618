package kept;

import static java.util.Collections.synchronizedList;
import static java.util.Collections.synchronizedMap;
import static java.util.Collections.synchronizedSet;
import static java.util.Collections.unmodifiableList;
import static java.util.Collections.unmodifiableMap;
import static java.util.Collections.unmodifiableSet;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** Collections that are more than their elements. No two share a string. */
public class Wrapped implements Serializable {
    private static final long serialVersionUID = 1L;

    public Collection<String> collection = unmodifiableList(new ArrayList<>(List.of("a")));
    public List<String> fixed = unmodifiableList(Arrays.asList("b", "c"));
    public List<String> locked = synchronizedList(new ArrayList<>(List.of("d")));
    public List<Integer> linked = synchronizedList(new LinkedList<>(List.of(1000)));
    public Set<String> tags = unmodifiableSet(new HashSet<>(List.of("e")));
    public Set<String> sorted = synchronizedSet(new TreeSet<>(List.of("g", "f")));
    public Map<String, String> settings = unmodifiableMap(new HashMap<>(Map.of("h", "i")));
    public Map<String, String> guarded = synchronizedMap(new TreeMap<>(Map.of("j", "k")));
    public Map<String, String> recent = new LinkedHashMap<>(16, 0.75f, true);
    public Map<String, String> headers;
    public SortedSet<String> reversed;

    public Wrapped() {
        var inner = new TreeMap<String, String>(String.CASE_INSENSITIVE_ORDER);
        inner.put("Host", "x");
        headers = unmodifiableMap(inner);
        var letters = new TreeSet<String>(Comparator.reverseOrder());
        letters.addAll(List.of("l", "m"));
        reversed = letters;
        recent.put("old", "n");
        recent.put("new", "o");
    }
}
