package jelixir.runtime;

/**
 * Ends code under test from within. Once stopped, every loop turn and call throws again, so catching
 * Throwable does not help.
 */
public final class Guard {
    private static final String ENDLESS = "the test does not end";
    private static final int STEPS_PER_SLICE = 1024;
    private static final Stop BARRED = new Stop("no step may be taken");

    private static int slice;
    private static long granted;
    private static long assertions;
    private static long limit = Long.MAX_VALUE;
    private static Extension extension;
    private static Thread barred;
    private static volatile Stop stop;
    private static volatile Thread tripped;
    private static volatile boolean mayExit;

    private Guard() {
    }

    /** Asked on the running thread once its steps pass the limit. */
    public interface Extension {
        /** The new limit; one that is not above the steps taken stops the run. */
        long limit();
    }

    /** Why a run was ended. */
    public static final class Stop extends Error {
        private static final long serialVersionUID = 1;

        public Stop(String reason) {
            super(reason);
        }

        public boolean isEndless() {
            return ENDLESS.equals(getMessage());
        }
    }

    /** What stops a run that takes too many steps or too long. */
    public static Stop endless() {
        return new Stop(ENDLESS);
    }

    public static void start(long stepLimit, Extension onLimit) {
        stop = null;
        barred = null;
        slice = 0;
        granted = 0;
        assertions = 0;
        limit = stepLimit;
        extension = onLimit;
    }

    public static long steps() {
        return granted - Math.max(slice, 0);
    }

    /** Goes on counting from `steps`, up to `stepLimit`. Returns the limit that held until now. */
    public static long recount(long steps, long stepLimit) {
        long previous = limit;
        slice = 0;
        granted = steps;
        limit = stepLimit;
        return previous;
    }

    /**
     * Makes each step of this thread throw, but in a class initialiser; null for no thread. The run goes on if that
     * is caught, and the steps do not count.
     */
    public static void barSteps(Thread thread) {
        granted = steps();
        slice = 0;
        barred = thread;
    }

    /** Any thread may call. The first reason stands. */
    public static void stop(Stop reason) {
        if (stop == null) {
            stop = reason;
        }
        slice = 0;
    }

    /** Null unless the run was stopped. */
    public static Stop stopped() {
        return stop;
    }

    /** A loop turn or a call, where they are counted. */
    public static void step() {
        if (--slice < 0) {
            nextSlice();
        }
    }

    /** An assertion of a test has held. */
    public static void asserted() {
        assertions++;
    }

    public static long assertions() {
        return assertions;
    }

    /** A loop turn, where they are not counted. */
    public static void poll() {
        if (stop != null) {
            throw stop;
        }
    }

    /** Makes the next call of {@link #trip} by this thread throw; null for no thread. */
    public static void tripNext(Thread thread) {
        tripped = thread;
    }

    public static boolean isTripArmed() {
        return tripped != null;
    }

    /** The start of a library method, which any thread may be using. */
    public static void trip() {
        if (tripped != null && tripped == Thread.currentThread()) {
            tripped = null;
            poll();
        }
    }

    private static void nextSlice() {
        slice = 0;
        if (barred == Thread.currentThread()) {
            poll();
            if (Initialisers.depth == 0) {
                throw BARRED;
            }
            return;
        }
        if (stop == null && granted > limit) {
            limit = extension.limit();
            if (granted > limit) {
                stop(endless());
            }
        }
        poll();
        granted += STEPS_PER_SLICE;
        slice = STEPS_PER_SLICE - 1;
    }

    /** Outside its tests, a build may run the project's code as a program. */
    public static void letExit(boolean may) {
        mayExit = may;
    }

    /** Stands in for System.exit. A test that traps the call with a security manager still can. */
    @SuppressWarnings("removal")
    public static void exit(int status) {
        if (mayExit) {
            System.exit(status);
        }
        SecurityManager manager = System.getSecurityManager();
        if (manager != null) {
            manager.checkExit(status);
        }
        stop(new Stop(new StringBuilder("the test calls System.exit(").append(status).append(')').toString()));
        poll();
    }

    /** Stands in for Runtime.exit and Runtime.halt. */
    public static void exit(Runtime runtime, int status) {
        exit(status);
    }
}
