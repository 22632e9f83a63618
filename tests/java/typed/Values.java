import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import testkit.Cases;

/** Primitives, boxes, strings, arrays and lists. */
public class Values {
    static ArrayList<Object> list(Object... items) {
        return new ArrayList<>(Arrays.asList(items));
    }

    static void add(Cases cases) {
        cases.objects("simple", new SimpleClass());
        cases.objects("primitives", new Primitives());
        cases.objects("boxes", new Boxes());
        cases.objects("null", (Object) null);
        cases.objects("root-int", 1000);
        cases.objects("shared-boxes",
                127, 127, 128, 128, -128, -128, -129, -129, 127L, 127L, 128L, 128L,
                (short) 127, (short) 127, (short) 128, (short) 128, (byte) -128, (byte) -128,
                '\177', '\177', '\200', '\200', true, false, true, 0f, 0f, 0d, 0d);

        float f = Float.intBitsToFloat(0xffc00001);
        double d = Double.longBitsToDouble(0xfff8000000000001L);
        cases.objects("nans", f, d, new float[] {f, -0f}, new double[] {d, -0d});

        cases.objects("string-empty", "");
        cases.objects("string-scripts", "a\0é€\ud83d\ude00");
        cases.objects("string-surrogates", "\ude00a\ud83d");
        cases.objects("string-65535", "€".repeat(21845));
        cases.objects("string-65536", "€".repeat(21845) + "a");
        cases.objects("string-nuls", "\0".repeat(32768));
        cases.objects("char-surrogate", '\ud83d');
        cases.question("units", bytes -> {
            try {
                return ((String) testkit.Streams.deserialize(bytes)).chars().boxed().toList();
            } catch (java.io.UTFDataFormatException e) {
                return "malformed";
            }
        });

        cases.objects("primitive-arrays", new PrimitiveArrays());
        cases.objects("object-arrays", new ObjectArrays());
        cases.objects("root-array", (Object) new int[] {1, 2, 3});
        cases.objects("long-array", (Object) java.util.stream.LongStream.range(0, 1031).toArray());
        cases.objects("lists", new Lists());
    }

    public static class Point implements Serializable {
        private static final long serialVersionUID = 1;
        int x, y;

        Point(int x, int y) {
            this.x = x;
            this.y = y;
        }
    }

    public enum Suit { HEARTS, SPADES }
}

class SimpleClass implements Serializable {
    private static final long serialVersionUID = -9062339996046009959L;
    byte Byte;
    int id = 42;
}

class Primitives implements Serializable {
    private static final long serialVersionUID = 1;
    boolean flag = true;
    byte signed = -128, unsigned = (byte) 200;
    short small = Short.MIN_VALUE;
    char unit = '\ud800', letter = '€';
    int medium = Integer.MIN_VALUE;
    long large = Long.MAX_VALUE;
    float single = Float.MIN_VALUE;
    double precise = Double.NEGATIVE_INFINITY;
}

class Boxes implements Serializable {
    private static final long serialVersionUID = 1;
    Boolean flag = true;
    Byte tiny = -1;
    Short small = 300;
    Character letter = 'é';
    Integer medium = 70000, missing;
    Long large = Long.MIN_VALUE;
    Float single = 1.5f;
    Double precise = -2.25;
}

class PrimitiveArrays implements Serializable {
    private static final long serialVersionUID = 1;
    boolean[] flags = {true, false};
    byte[] signed = {-1, 2}, unsigned = {-1, 2};
    short[] shorts = {-2, 258};
    char[] units = {0, '\ud83d'}, letters = {'a', '€'};
    int[] ints = {1, -1}, empty = {}, missing;
    long[] longs = {Long.MIN_VALUE};
    float[] floats = {0.5f};
    double[] doubles = {1e300, -1};
}

class Hidden implements Serializable {
    private static final long serialVersionUID = 1;
}

class ObjectArrays implements Serializable {
    private static final long serialVersionUID = 1;
    String[] names = {"a", null};
    Integer[] boxes = {1, null, 1};
    int[][] jagged = {{1}, {}, null};
    byte[][][] cube = {{{1, 2}}, {{3, 4}}};
    Values.Point[][] points = {{new Values.Point(1, 2)}};
    Values.Suit[] suits = {Values.Suit.SPADES, Values.Suit.SPADES};
    Hidden[] hidden = {new Hidden()};
}

class Lists implements Serializable {
    private static final long serialVersionUID = 1;
    java.util.List<?> empty = Values.list(),
            names = Values.list("a", "b"),
            numbers = Values.list(5, null, 5),
            nested = Values.list(Values.list(new Values.Point(3, 4))),
            arrays = Values.list(new int[] {7}, new int[0]);
}
