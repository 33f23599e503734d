package jelixir.runtime;

import java.util.ArrayList;
import java.util.List;

/** The values that one expression takes in one run. Generated code passes each through {@code $saw}. */
public final class Trace {
    private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;
    private static final int LONGEST_TEXT = 60;
    private static Trace current;

    private final List<String> texts = new ArrayList<>();
    private final int mostTexts;
    private Twist twist;
    private long twistedVisit;
    private long visits;
    private long hash;
    private long first;
    private boolean varies;
    private boolean opaque;

    private Trace(int mostTexts) {
        this.mostTexts = mostTexts;
    }

    /** Records from now on, and spells out so many values. */
    public static synchronized void start(int mostTexts) {
        current = new Trace(mostTexts);
    }

    /** Alters the value at that visit, counted from 1, or at every one for 0. */
    public static synchronized void twist(Twist how, long visit) {
        current.twist = how;
        current.twistedVisit = visit;
    }

    public static synchronized Trace finish() {
        Trace finished = current;
        current = null;
        return finished;
    }

    public long visits() {
        return visits;
    }

    /** Of all the values, in order. */
    public long hash() {
        return hash;
    }

    /** Of the first value; 1 for true and 0 for false. */
    public long firstHash() {
        return first;
    }

    /** Whether some value was an object of which only the class is known. */
    public boolean isOpaque() {
        return opaque;
    }

    /** Whether two values differed, or may have. */
    public boolean varies() {
        return varies;
    }

    public List<String> texts() {
        return texts;
    }

    // Asking any other object what it holds would run the project's code.
    private static boolean isPlain(Object value) {
        return value == null || value instanceof String || value instanceof Character || value instanceof Boolean
                || value instanceof Enum || value instanceof Number && value.getClass().getClassLoader() == null;
    }

    private static String spell(Object value) {
        if (!isPlain(value)) {
            return "a " + value.getClass().getTypeName();
        }
        String text = value instanceof Enum ? ((Enum<?>) value).name() : String.valueOf(value).replace("\0", "\\0");
        String start = text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) + "..." : text;
        return value instanceof String ? '"' + start + '"' : value instanceof Character ? "'" + start + "'" : start;
    }

    private static long hashOf(Object value) {
        if (value instanceof Long || value instanceof Integer || value instanceof Short || value instanceof Byte) {
            return ((Number) value).longValue();
        }
        if (value instanceof Boolean) {
            return (Boolean) value ? 1 : 0;
        }
        boolean hasOwnHash = value != null && isPlain(value) && !(value instanceof Enum);
        return (hasOwnHash ? value : spell(value)).hashCode() * MULTIPLIER;
    }

    private void add(Object value) {
        long own = hashOf(value);
        first = visits++ == 0 ? own : first;
        opaque |= !isPlain(value);
        varies |= own != first || opaque;
        hash = (hash + own + 1) * MULTIPLIER;
        if (texts.size() < mostTexts) {
            texts.add(spell(value));
        }
    }

    @SuppressWarnings("unchecked")
    public static synchronized <T> T $saw(T value) {
        if (current == null) {
            return value;
        }
        current.add(value);
        boolean isDue = current.twistedVisit == 0 || current.twistedVisit == current.visits;
        return current.twist != null && isDue ? (T) current.twist.apply(value) : value;
    }

    public static boolean $saw(boolean value) {
        return $saw(Boolean.valueOf(value));
    }

    public static byte $saw(byte value) {
        return $saw(Byte.valueOf(value));
    }

    public static short $saw(short value) {
        return $saw(Short.valueOf(value));
    }

    public static char $saw(char value) {
        return $saw(Character.valueOf(value));
    }

    public static int $saw(int value) {
        return $saw(Integer.valueOf(value));
    }

    public static long $saw(long value) {
        return $saw(Long.valueOf(value));
    }

    public static float $saw(float value) {
        return $saw(Float.valueOf(value));
    }

    public static double $saw(double value) {
        return $saw(Double.valueOf(value));
    }
}
