import static testkit.Streams.assertEquals;

import com.google.common.collect.*;
import java.io.Serializable;
import java.util.*;
import org.quartz.JobDataMap;
import scala.Tuple2;
import scala.jdk.javaapi.CollectionConverters;

/** One collection of each type: of "k0", "k1" and so on, or from those to their numbers. */
final class Sized implements Serializable {
    private static final long serialVersionUID = 1;

    final ImmutableList<String> guavaList;
    final ImmutableSet<String> guavaSet;
    final ImmutableMap<String, Integer> guavaMap;
    final JobDataMap job = new JobDataMap();
    final scala.collection.immutable.List<String> scalaList;
    final scala.collection.immutable.Vector<String> scalaVector;
    final scala.collection.immutable.Set<String> scalaSet;
    final scala.collection.immutable.Map<String, Integer> scalaMap;

    Sized(int size) {
        guavaList = ImmutableList.copyOf(keys(size));
        guavaSet = ImmutableSet.copyOf(keys(size));
        guavaMap = ImmutableMap.copyOf(entries(size));
        entries(size).forEach((key, value) -> job.put(key, (Object) value));
        scalaList = scala(keys(size)).toList();
        scalaVector = scala(keys(size)).toVector();
        scalaSet = scala(keys(size)).toSet();
        var pairs = new ArrayList<Tuple2<String, Integer>>();
        entries(size).forEach((key, value) -> pairs.add(new Tuple2<>(key, value)));
        scalaMap = scala.collection.immutable.Map.from(scala(pairs));
    }

    /** New strings each time, since Rust's have no identity. */
    static List<String> keys(int size) {
        var keys = new ArrayList<String>();
        for (int i = 0; i < size; i++) keys.add("k" + i);
        return keys;
    }

    static Map<String, Integer> entries(int size) {
        var entries = new LinkedHashMap<String, Integer>();
        for (String key : keys(size)) entries.put(key, entries.size());
        return entries;
    }

    static <T> scala.collection.Iterable<T> scala(List<T> items) {
        return CollectionConverters.asScala(items);
    }

    private List<Object> all() {
        return List.of(guavaList, guavaSet, guavaMap, job, scalaList, scalaVector, scalaSet, scalaMap);
    }

    /** Compares each collection with one that its library made, looks up every element, and gives the size. */
    int use() {
        int size = guavaList.size();
        var made = new Sized(size);
        assertEquals(made.all(), all());
        assertEquals(made.all().stream().map(Object::getClass).toList(), all().stream().map(Object::getClass).toList());
        assertEquals(made.job.isDirty(), job.isDirty());
        entries(size).forEach((key, index) -> {
            assertEquals(List.of(key, key, key), List.of(guavaList.get(index), scalaList.apply(index.intValue()), scalaVector.apply(index.intValue())));
            assertEquals(List.of(key, key), List.of(guavaSet.asList().get(index), guavaMap.keySet().asList().get(index)));
            assertEquals(true, guavaSet.contains(key) && scalaSet.contains(key));
            assertEquals(List.of(index, index, index), List.of(guavaMap.get(key), job.getInt(key), scalaMap.apply(key)));
        });
        job.put("new", 1);
        assertEquals(List.of(size + 1, size + 1, size + 1), List.of(job.size(), scalaSet.incl("new").size(), scalaMap.updated("new", 1).size()));
        return size;
    }
}
