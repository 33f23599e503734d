package jelixir.suite;

import com.grack.nanojson.JsonObject;
import java.lang.management.ManagementFactory;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import jelixir.runtime.Guard;
import jelixir.runtime.Jdk;
import jelixir.runtime.Probes;

/**
 * Ends a test that makes no progress. Starting a new line is progress. A test that sleeps, or whose own loop
 * is turning, is probably just slow, so it is given far longer than one that is stuck in a single call.
 */
public final class StallWatch extends Thread {
    private static final long TICK_MILLISECONDS = 100;
    private static final double TICK_SECONDS = TICK_MILLISECONDS / 1e3;
    private static final Pattern FRAMEWORK =
            Pattern.compile("org\\.junit\\.|junit\\.|org\\.testng\\.|jelixir\\.frameworks\\.");

    private final Recorder recorder;
    /** The methods in which earlier tests were found to be endless. */
    private final Set<String> traps = new HashSet<>();
    private volatile JsonObject limits;
    private Thread tested;
    private long since;
    private int lines;
    private long cpuNanoseconds;
    private double stuck;
    private double quiet;
    private double busy;
    private double stopping;

    public StallWatch(Recorder recorder) {
        super(Thread.currentThread().getThreadGroup().getParent(), "jelixir watch");
        this.recorder = recorder;
        setDaemon(true);
    }

    /**
     * Takes the seconds "stuck", "stuck_again", "quiet", "haste" and "grace" from a request; null pauses the watch.
     * The last is for a stopped test to unwind, before the JVM is given up.
     */
    public void watch(JsonObject request) {
        limits = request;
    }

    @Override
    public void run() {
        while (true) {
            try {
                sleep(TICK_MILLISECONDS);
                tick(limits);
            } catch (InterruptedException | OutOfMemoryError e) {
                // A test caused it, and the watch must outlast that test.
                continue;
            }
        }
    }

    private void tick(JsonObject seconds) {
        tested = recorder.thread();
        if (seconds == null || since != recorder.since() || lines != Probes.count() && stopping == 0
                || !recorder.isInTest() && !isInFramework()) {
            since = recorder.since();
            lines = Probes.count();
            stuck = 0;
            quiet = 0;
            busy = 0;
            stopping = 0;
        } else if (Guard.stopped() != null) {
            stopping += TICK_SECONDS;
            tested.interrupt();
            if (stopping > seconds.getDouble("grace")) {
                recorder.die(Guard.stopped());
                Runtime.getRuntime().halt(1);
            }
        } else {
            quiet += TICK_SECONDS;
            double charge = timeStuck();
            stuck = Probes.takeTestLooped() ? 0 : stuck + charge;
            busy += tested.getState() == State.RUNNABLE ? charge : 0;
            if (stuck > seconds.getDouble("stuck") || quiet > seconds.getDouble("quiet")
                    || stuck > seconds.getDouble("stuck_again") && isInTrap()) {
                stopTest();
            } else if (seconds.getDouble("haste") > 0 && busy > seconds.getDouble("haste") && !isInitialising()) {
                recorder.cutShort();
            }
        }
    }

    /** A running thread is charged its processor time, so that a busy machine makes no test endless. */
    private double timeStuck() {
        State state = tested.getState();
        if (state != State.RUNNABLE) {
            return state == State.TIMED_WAITING ? 0 : TICK_SECONDS / 2;
        }
        long before = cpuNanoseconds;
        cpuNanoseconds = cpuNanoseconds(tested);
        return Math.min(TICK_SECONDS, (cpuNanoseconds - before) / 1e9);
    }

    @SuppressWarnings("deprecation")
    private static long cpuNanoseconds(Thread thread) {
        return ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId());
    }

    /** Between tests a build's JVM may wait for more, or do other work. */
    private boolean isInFramework() {
        for (StackTraceElement frame : tested.getStackTrace()) {
            if (FRAMEWORK.matcher(frame.getClassName()).lookingAt()) {
                return true;
            }
        }
        return false;
    }

    /** A class whose initialiser is stopped would fail every later test. */
    private boolean isInitialising() {
        for (StackTraceElement frame : tested.getStackTrace()) {
            if (frame.getMethodName().equals("<clinit>")) {
                return true;
            }
        }
        return false;
    }

    private boolean isInTrap() {
        return !traps.isEmpty() && traps.contains(innermostMethod(tested.getStackTrace()));
    }

    private void stopTest() {
        StackTraceElement[] stack = tested.getStackTrace();
        traps.add(innermostMethod(stack));
        recorder.stopAsEndless(stack);
    }

    private static String innermostMethod(StackTraceElement[] stack) {
        for (StackTraceElement frame : stack) {
            if (!Jdk.owns(frame) && !frame.getClassName().startsWith("jelixir.")) {
                return frame.getClassName() + "#" + frame.getMethodName();
            }
        }
        return "";
    }
}
