package jelixir.tester;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import jelixir.instrument.Tripwires;
import jelixir.runtime.Boot;
import jelixir.runtime.Guard;
import jelixir.runtime.Initialisers;

/**
 * Stops a run whose steps are few but costly: one that waits, or that spends its time or memory in library
 * code. It halts the JVM if the run does not heed that. A run costs it nothing until it outlasts a tick.
 */
final class Watchdog extends Thread {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final long TICK_MILLISECONDS = 10;

    private final Thread tested = Thread.currentThread();
    @SuppressWarnings("deprecation")
    private final long testedId = tested.getId();
    private final Tripwires tripwires = new Tripwires(Boot.instrumentation());
    private Limits limits;
    private long run;
    private long watchedRun;
    private long bytesAtStart;
    private long heapAtStart;
    private long clock;
    private long cpu;
    private double seconds;
    private double stopping;
    private boolean pastFailure;

    Watchdog() {
        super(Thread.currentThread().getThreadGroup().getParent(), "jelixir watchdog");
        setDaemon(true);
    }

    /** Null when no test is running. */
    synchronized void watch(Limits next) {
        limits = next;
        run++;
        Guard.tripNext(null);
    }

    /** By the testing thread, in all its life. */
    long allocatedBytes() {
        return THREADS.getThreadAllocatedBytes(testedId);
    }

    @Override
    public void run() {
        while (true) {
            try {
                sleep(TICK_MILLISECONDS);
                tick();
            } catch (InterruptedException | OutOfMemoryError e) {
                // A test caused it, and the watchdog must outlast that test.
                continue;
            }
        }
    }

    private synchronized void tick() {
        if (limits == null) {
            return;
        }
        double passed = elapsed();
        long bytes = allocatedBytes();
        if (run != watchedRun) {
            watchedRun = run;
            bytesAtStart = bytes;
            heapAtStart = heapInUse();
            seconds = 0;
            stopping = 0;
            pastFailure = false;
        } else if (Guard.stopped() != null) {
            insist();
            stopping += passed;
        } else {
            // Only some runs pay for class initialisers, so these are charged little.
            boolean initialising = Initialisers.unfinished();
            bytesAtStart = initialising ? bytes : bytesAtStart;
            heapAtStart = initialising ? heapInUse() : heapAtStart;
            seconds += initialising ? passed * limits.leastShare : passed;
            if (isOverLimit(bytes - bytesAtStart)) {
                Guard.stop(Guard.endless());
            }
        }
    }

    private static long heapInUse() {
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    private boolean isOverLimit(long bytes) {
        if (seconds <= limits.seconds && bytes <= limits.bytes
                && Math.min(bytes, heapInUse() - heapAtStart) <= limits.keptBytes) {
            return false;
        }
        pastFailure = pastFailure || limits.isPastFailure(tested.getStackTrace());
        return !pastFailure || seconds > limits.secondsPastFailure;
    }

    /** For a run that was stopped a tick ago and has not ended. */
    private void insist() {
        if (stopping > limits.graceSeconds) {
            Runtime.getRuntime().halt(1);
        }
        Guard.stop(Guard.stopped());
        tested.interrupt();
        if (Guard.isTripArmed() && tested.getState() == State.RUNNABLE) {
            tripwires.lay(framesAboveProject());
            elapsed();
        }
        Guard.tripNext(tested);
    }

    /** None if the thread has left the project's code, and is only on its way out of the framework. */
    private List<StackTraceElement> framesAboveProject() {
        List<StackTraceElement> stack = Arrays.asList(tested.getStackTrace());
        for (int i = 0; i < stack.size() && !stack.get(i).getClassName().startsWith("jelixir."); i++) {
            if (ClassLoaderSnapshot.owns(stack.get(i))) {
                return stack.subList(0, i);
            }
        }
        return Collections.emptyList();
    }

    /** Since the last tick. A running thread is charged processor time, so that a busy machine rejects nothing. */
    private double elapsed() {
        long clockBefore = clock;
        long cpuBefore = cpu;
        clock = System.nanoTime();
        cpu = THREADS.getThreadCpuTime(testedId);
        double share = tested.getState() == State.RUNNABLE ? limits.leastShare : 1;
        return Math.max(cpu - cpuBefore, (clock - clockBefore) * share) / 1e9;
    }
}
