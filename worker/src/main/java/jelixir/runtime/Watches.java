package jelixir.runtime;

/**
 * Finds the candidates that would have run just as the one that is turned on. Before their statement, generated
 * code evaluates the running candidate's expression and then each other's, and one whose value differs is dropped.
 */
public final class Watches {
    private static int point;
    private static Thread thread;
    /** The running candidate is first, and those that are still alike follow. */
    private static int[] ids = new int[0];
    private static int[] watches;
    private static int count;
    private static int budget;
    /** The place of the one being evaluated; negative outside a watch. */
    private static int current = -1;
    /** The Java type of the value that was seen; 0 if none was, as when the expression throws. */
    private static char type;
    private static long bits;
    private static Object object;
    private static char ownType;
    private static long ownBits;
    private static Object ownObject;

    private Watches() {
    }

    /** Takes the arrays. With fewer than two ids, or after so many evaluations, nothing is compared. */
    public static void start(int watchPoint, int[] watchedIds, int[] theirWatches, int evaluations) {
        point = watchPoint;
        thread = Thread.currentThread();
        ids = watchedIds;
        watches = theirWatches;
        count = ids.length;
        budget = evaluations;
        current = -1;
    }

    /** Ends the comparison, and gives the other ids that never differed. */
    public static int[] finish() {
        int[] alike = new int[Math.max(count - 1, 0)];
        System.arraycopy(ids, Math.min(1, ids.length), alike, 0, alike.length);
        count = 0;
        object = null;
        ownObject = null;
        return alike;
    }

    /** The first watch to evaluate before this statement, or 0. */
    public static int $watch(int at) {
        if (count < 2 || at != point) {
            return 0;
        }
        budget -= count;
        if (budget < 0 || current >= 0 || Thread.currentThread() != thread || Initialisers.depth > 0) {
            count = 0;
            return 0;
        }
        // A project's `size()` or `equals` that does any work may have effects, or never end.
        Guard.barSteps(thread);
        current = 0;
        type = 0;
        return watches[0];
    }

    /** The next watch, or 0. */
    public static int $next() {
        if (current == 0) {
            ownType = type;
            ownBits = bits;
            ownObject = object;
            count = type == 0 ? 0 : count;
            current++;
        } else if (type == ownType && bits == ownBits && object == ownObject) {
            current++;
        } else if (current < count) {
            count--;
            ids[current] = ids[count];
            watches[current] = watches[count];
        }
        type = 0;
        if (current < count) {
            return watches[current];
        }
        current = -1;
        Guard.barSteps(null);
        return 0;
    }

    private static void see(char seenType, long seenBits, Object seenObject) {
        type = seenType;
        bits = seenBits;
        object = seenObject;
    }

    public static void $see(boolean value) {
        see('Z', value ? 1 : 0, null);
    }

    public static void $see(byte value) {
        see('B', value, null);
    }

    public static void $see(short value) {
        see('S', value, null);
    }

    public static void $see(char value) {
        see('C', value, null);
    }

    public static void $see(int value) {
        see('I', value, null);
    }

    public static void $see(long value) {
        see('J', value, null);
    }

    public static void $see(float value) {
        see('F', Float.floatToRawIntBits(value), null);
    }

    public static void $see(double value) {
        see('D', Double.doubleToRawLongBits(value), null);
    }

    public static void $see(Object value) {
        see('L', 0, value);
    }
}
