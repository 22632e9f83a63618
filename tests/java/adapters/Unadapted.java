import static testkit.Streams.assertEquals;

import com.google.common.collect.*;
import java.io.Serializable;
import java.util.*;
import org.joda.time.LocalDate;
import org.joda.time.chrono.BuddhistChronology;
import org.quartz.JobDataMap;

/** What an adapter would change: classes without one, beside those with one that share their forms. */
final class Unadapted implements Serializable {
    private static final long serialVersionUID = 1;

    final ImmutableSet<String> sorted = ImmutableSortedSet.<String>reverseOrder().addAll(Sized.keys(2)).build();
    final ImmutableBiMap<String, Integer> biMap = ImmutableBiMap.of("one", 1);
    final LocalDate buddhist = new LocalDate(2567, 2, 29, BuddhistChronology.getInstanceUTC());
    final JobDataMap job = new JobDataMap();
    final scala.collection.immutable.Set<String> hashed = scala.collection.immutable.HashSet.from(Sized.scala(Sized.keys(2)));
    final List<Object> mixed = new ArrayList<>(List.of(
            Sized.scala(Sized.keys(2)).toList(), Sized.scala(Sized.keys(2)).toVector(), Sized.scala(Sized.keys(2)).toBuffer(), Sized.keys(1)));
    final List<Object> clashing = new ArrayList<>(List.of(
            new Sized(5).scalaMap, new Sized(5).scalaSet, new Sized(1).scalaList, Sized.scala(Sized.keys(2)).toBuffer()));

    @SuppressWarnings("deprecation")
    Unadapted() {
        job.setAllowsTransientData(true);
    }

    private List<Object> all() {
        var all = new ArrayList<Object>(List.of(sorted, biMap, buddhist, job, hashed));
        all.addAll(mixed);
        all.addAll(clashing);
        return all;
    }

    @SuppressWarnings("deprecation")
    void use() {
        var made = new Unadapted();
        assertEquals(made.all(), all());
        assertEquals(made.all().stream().map(Object::getClass).toList(), all().stream().map(Object::getClass).toList());
        assertEquals(List.of("k1", "one", true), List.of(sorted.asList().get(0), biMap.inverse().get(1), job.getAllowsTransientData()));
    }
}
