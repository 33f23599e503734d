package jelixir.runtime;

import java.util.Arrays;

/**
 * Records which lines start. A probe is one store and no call, since the JIT stops inlining in a large method,
 * which is where numerical code spends its time.
 */
public final class Probes {
    /** Lines past this many, in the classes that one JVM loads, get no probe. */
    public static final int CAPACITY = 1 << 22;

    /** Instrumented code sets the elements. */
    public static final boolean[] SEEN = new boolean[CAPACITY];

    private static final int BLOCK = 256;
    private static final boolean[] UNSEEN = new boolean[BLOCK];

    private static volatile int reserved;
    private static volatile boolean testLooped;

    private Probes() {
    }

    /** The first of `lines` new probes, or -1. */
    public static synchronized int reserve(int lines) {
        if (lines > CAPACITY - reserved) {
            return -1;
        }
        reserved += lines;
        return reserved - lines;
    }

    /** Fills `block` from the probe `start` on. The JIT copies and compares many elements at a time. */
    private static boolean hasHit(int start, boolean[] block) {
        System.arraycopy(SEEN, start, block, 0, BLOCK);
        return !Arrays.equals(block, UNSEEN);
    }

    public static int count() {
        boolean[] block = new boolean[BLOCK];
        int count = 0;
        for (int start = 0; start < reserved; start += BLOCK) {
            if (hasHit(start, block)) {
                for (boolean hit : block) {
                    count += hit ? 1 : 0;
                }
            }
        }
        return count;
    }

    /** The probes that were hit since the last call. */
    public static synchronized int[] take() {
        boolean[] block = new boolean[BLOCK];
        int[] taken = new int[BLOCK];
        int count = 0;
        for (int start = 0; start < reserved; start += BLOCK) {
            if (!hasHit(start, block)) {
                continue;
            }
            taken = count + BLOCK <= taken.length ? taken : Arrays.copyOf(taken, 2 * taken.length);
            for (int i = 0; i < BLOCK; i++) {
                if (block[i]) {
                    taken[count++] = start + i;
                    SEEN[start + i] = false;
                }
            }
        }
        return Arrays.copyOf(taken, count);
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
