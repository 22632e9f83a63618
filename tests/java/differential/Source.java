import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Draws values just as tests/differential/random.rs does, number for number. */
class Source {
    private final SplittableRandom rng;
    private final Map<Class<?>, List<Object>> shared = new HashMap<>();
    private int budget;

    Source(long seed) {
        rng = new SplittableRandom(seed);
    }

    Source refill() {
        budget = 20;
        return this;
    }

    private int below(int bound) {
        return (int) Long.remainderUnsigned(rng.nextLong(), bound);
    }

    @SafeVarargs
    final <T> T pick(T... items) {
        return items[below(items.length)];
    }

    private int size() {
        if (budget == 0) {
            return 0;
        }
        budget--;
        return below(4);
    }

    long nextLong() { return rng.nextLong() >> pick(0, 0, 55, 61); }
    boolean nextBoolean() { return nextLong() < 0; }
    byte nextByte() { return (byte) nextLong(); }
    short nextShort() { return (short) nextLong(); }
    char nextCharacter() { return (char) nextLong(); }
    int nextInteger() { return (int) nextLong(); }
    float nextFloat() { return Float.intBitsToFloat(nextInteger()); }
    double nextDouble() { return Double.longBitsToDouble(nextLong()); }

    byte[] nextBytes(int length) {
        var bytes = new byte[length];
        for (int i = 0; i < length; i++) {
            bytes[i] = (byte) rng.nextLong();
        }
        return bytes;
    }

    String nextString() {
        var text = new StringBuilder();
        for (int left = below(12); left >= 0; left--) {
            text.append(pick("a", "Z", "\0", "\177", "é", "€", "\uffff", "\ud83d\ude00"));
        }
        return text.toString();
    }

    <T> T maybe(Supplier<T> value) {
        return size() > 0 ? value.get() : null;
    }

    List<Object> list(Supplier<Object> element) {
        var list = new ArrayList<>();
        for (int left = size(); left > 0; left--) {
            list.add(element.get());
        }
        return list;
    }

    <A> A array(Class<A> type, Supplier<Object> element) {
        var elements = list(element);
        Object array = Array.newInstance(type.getComponentType(), elements.size());
        for (int i = 0; i < elements.size(); i++) {
            Array.set(array, i, elements.get(i));
        }
        return type.cast(array);
    }

    @SuppressWarnings("unchecked")
    <T> T shared(T fresh, Consumer<T> fill) {
        var known = shared.computeIfAbsent(fresh.getClass(), type -> new ArrayList<>());
        if (!known.isEmpty() && below(2) == 0) {
            return (T) known.get(below(known.size()));
        }
        known.add(fresh);
        fill.accept(fresh);
        return fresh;
    }
}
