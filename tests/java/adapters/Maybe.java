import static testkit.Streams.assertEquals;

import com.google.common.base.Optional;
import com.google.common.collect.ImmutableList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import scala.Option;
import scala.Some;

/** Optional values, alone and around and inside other types. */
final class Maybe implements Serializable {
    private static final long serialVersionUID = 1;

    final Optional<String> guava;
    final Optional<Integer> nullable;
    final Optional<ImmutableList<Long>> around;
    final Option<String> scala;
    final Option<String> ofNull;
    final scala.collection.immutable.List<Option<Integer>> inside;

    Maybe(boolean full) {
        guava = full ? Optional.of("g") : Optional.absent();
        nullable = full ? Optional.absent() : null;
        around = full ? Optional.of(ImmutableList.of(7L)) : Optional.absent();
        scala = Option.apply(full ? "s" : null);
        ofNull = full ? new Some<>(null) : Option.empty();
        inside = Sized.scala(full ? List.of(Option.apply(1), Option.<Integer>empty()) : List.<Option<Integer>>of()).toList();
    }

    private List<Object> all() {
        return Arrays.asList(guava, nullable, around, scala, ofNull, inside);
    }

    void use(boolean full) {
        assertEquals(new Maybe(full).all(), all());
        assertEquals(full ? "g" : "none", guava.or("none"));
        assertEquals(full ? "s" : "none", scala.getOrElse(() -> "none"));
        // A pattern match goes by identity.
        assertEquals(!full, scala == Option.<String>empty() && guava == Optional.<String>absent());
    }
}
