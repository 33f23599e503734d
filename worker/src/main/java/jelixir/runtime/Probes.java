package jelixir.runtime;

import java.util.Arrays;

/** Records which lines start. A line that has already started costs one load and one branch. */
public final class Probes {
    /** Lines past this many, in the classes that one JVM loads, get no probe. */
    public static final int CAPACITY = 1 << 22;

    private static final boolean[] SEEN = new boolean[CAPACITY];

    private static int[] hits = new int[0];
    private static int count;
    private static int reserved;
    private static volatile boolean testLooped;

    private Probes() {
    }

    /** The first of `lines` new probes, or -1. Room is made now, so that a hit needs no memory. */
    public static synchronized int reserve(int lines) {
        if (lines > CAPACITY - reserved) {
            return -1;
        }
        reserved += lines;
        if (reserved > hits.length) {
            hits = Arrays.copyOf(hits, 2 * reserved);
        }
        return reserved - lines;
    }

    public static void hit(int probe) {
        if (!SEEN[probe]) {
            record(probe);
        }
    }

    private static synchronized void record(int probe) {
        if (!SEEN[probe]) {
            SEEN[probe] = true;
            hits[count++] = probe;
        }
    }

    public static synchronized int count() {
        return count;
    }

    /** The probes that were hit since the last call. */
    public static synchronized int[] take() {
        int[] taken = Arrays.copyOf(hits, count);
        for (int probe : taken) {
            SEEN[probe] = false;
        }
        count = 0;
        return taken;
    }

    /** A turn of a loop in test code. */
    public static void testLoop() {
        if (!testLooped) {
            testLooped = true;
        }
        Guard.poll();
    }

    /** Whether a loop in test code has turned since the last call. */
    public static boolean takeTestLooped() {
        boolean looped = testLooped;
        testLooped = false;
        return looped;
    }
}
