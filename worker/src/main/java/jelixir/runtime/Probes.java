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

    private static final boolean[] UNSEEN = new boolean[4096];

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

    /** The first probe from `from` on that was hit, or -1. The JIT compares many elements at a time. */
    private static int nextHit(int from) {
        for (int start = from; start < reserved; start += UNSEEN.length) {
            int length = Math.min(UNSEEN.length, reserved - start);
            int offset = Arrays.mismatch(SEEN, start, start + length, UNSEEN, 0, length);
            if (offset >= 0) {
                return start + offset;
            }
        }
        return -1;
    }

    public static int count() {
        int count = 0;
        for (int probe = nextHit(0); probe >= 0; probe = nextHit(probe + 1)) {
            count++;
        }
        return count;
    }

    /** The probes that were hit since the last call. */
    public static synchronized int[] take() {
        int[] taken = new int[16];
        int count = 0;
        for (int probe = nextHit(0); probe >= 0; probe = nextHit(probe + 1)) {
            taken = count < taken.length ? taken : Arrays.copyOf(taken, 2 * count);
            taken[count++] = probe;
            SEEN[probe] = false;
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
