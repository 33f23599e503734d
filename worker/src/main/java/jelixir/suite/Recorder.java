package jelixir.suite;

import com.grack.nanojson.JsonObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import jelixir.frameworks.TestName;
import jelixir.runtime.Guard;
import jelixir.runtime.Probes;

/**
 * Sends {"start"} before each test, so that a death has an owner, and {"end"} after it. An "end" without "id" is a
 * failure outside any test. Tests may overlap, and then each is charged with the lines of all.
 */
public final class Recorder {
    private static final int RESERVE_BYTES = 8 << 20;

    private final Sink sink;
    private final Coverage coverage;
    private final FileJournal files;
    private final Map<Object, Running> running = new LinkedHashMap<>();
    private byte[] reserve;
    private String entry;
    private String testClass;
    private int[] setUpProbes = {};
    private volatile Thread thread = Thread.currentThread();
    private volatile boolean inTest;
    private volatile boolean endless;
    private volatile boolean cut;
    private volatile long since = System.nanoTime();

    /** Where events go. */
    public interface Sink {
        void send(JsonObject event);
    }

    private static final class Running {
        private final TestName test;
        private final Thread thread = Thread.currentThread();
        private final long start = System.nanoTime();
        private int[] probes;

        Running(TestName test, int[] probes) {
            this.test = test;
            this.probes = probes;
        }
    }

    /** `coverage` and `files` may be null. */
    public Recorder(Sink sink, Coverage coverage, FileJournal files) {
        this.sink = sink;
        this.coverage = coverage;
        this.files = files;
        reserve = coverage == null ? null : new byte[RESERVE_BYTES];
    }

    /** The class that a failure is held against until a test has started. */
    synchronized void beginClass(String name) {
        entry = name;
        testClass = null;
        setUpProbes = new int[0];
        takeProbes();
        resume();
    }

    /** Changes with each event. */
    long since() {
        return since;
    }

    /** That of the oldest running test, or else of the last event. */
    Thread thread() {
        return thread;
    }

    boolean isInTest() {
        return inTest;
    }

    /** Whether a test has left the heap full. */
    boolean isSpent() {
        try {
            reserve = reserve == null && coverage != null ? new byte[RESERVE_BYTES] : reserve;
            return false;
        } catch (OutOfMemoryError e) {
            return true;
        }
    }

    void stopAsEndless(StackTraceElement[] stack) {
        Guard.Stop reason = Guard.endless();
        reason.setStackTrace(stack);
        endless = true;
        Guard.stop(reason);
    }

    /** Stops a test, but not its class's set-up, without holding that against it. */
    synchronized void cutShort() {
        if (inTest) {
            cut = true;
            Guard.stop(new Guard.Stop("the test is cut short"));
        }
    }

    /** Ends whatever is running with this failure. */
    synchronized void abort(Throwable failure) {
        if (!inTest) {
            classFailed(entry, failure);
        }
        for (Object key : new ArrayList<>(running.keySet())) {
            finished(key, failure);
        }
    }

    /** Keeps the coverage of a test that ends the JVM from code that is not instrumented. */
    public void reportExits() {
        Runtime.getRuntime().addShutdownHook(new Thread() {
            @Override
            public void run() {
                Guard.Stop reason = new Guard.Stop("the test ends its JVM");
                reason.setStackTrace(thread.getStackTrace());
                if (inTest) {
                    die(reason);
                }
            }
        });
    }

    /** The last words of a JVM that ends before its tests have. */
    synchronized void die(Throwable failure) {
        abort(failure);
        JsonObject event = new JsonObject();
        event.put("died", true);
        sink.send(event);
    }

    /** `key` tells the test from others that run meanwhile. */
    public synchronized void started(Object key, TestName test) {
        // What ran before the first test of a class was set-up for all its tests.
        if (!test.className().equals(testClass)) {
            setUpProbes = takeProbes();
            testClass = test.className();
        }
        entry = test.entry();
        JsonObject event = describe(test);
        event.put("start", true);
        sink.send(event);
        running.put(key, new Running(test, setUpProbes));
        resume();
    }

    /** `failure` is null if the test passed. */
    public synchronized void finished(Object key, Throwable failure) {
        end(key, "passed", failure);
    }

    public synchronized void skipped(Object key) {
        end(key, "skipped", null);
    }

    public synchronized void classFailed(String className, Throwable failure) {
        JsonObject event = new JsonObject();
        event.put("entry", className);
        event.put("name", className + "#classMethod");
        event.put("microseconds", (System.nanoTime() - since) / 1000);
        send(event, "failed", failure, join(setUpProbes, takeProbes()));
    }

    private void end(Object key, String outcome, Throwable thrown) {
        if (thrown instanceof OutOfMemoryError) {
            reserve = null;
        }
        takeProbes();
        Running ended = running.remove(key);
        if (ended != null) {
            JsonObject event = describe(ended.test);
            event.put("cut", cut);
            event.put("microseconds", (System.nanoTime() - ended.start) / 1000);
            send(event, outcome, thrown, ended.probes);
        } else if (thrown != null) {
            classFailed(entry, thrown);
        }
    }

    private static JsonObject describe(TestName test) {
        JsonObject event = new JsonObject();
        event.put("name", Failures.clean(test.name()));
        event.put("id", Failures.clean(test.id()));
        event.put("entry", test.entry());
        if (test.isOrdered()) {
            event.put("ordered", true);
        }
        if (test.suiteFile() != null) {
            event.put("suite_file", test.suiteFile());
        }
        return event;
    }

    private void send(JsonObject event, String outcome, Throwable thrown, int[] probes) {
        Throwable failure = thrown;
        if (Guard.stopped() != null) {
            failure = Guard.stopped();
            Thread.interrupted();
        }
        event.put("end", failure == null ? outcome : "failed");
        event.put("endless", endless);
        event.put("stopped", failure instanceof Guard.Stop || failure instanceof OutOfMemoryError);
        if (failure != null) {
            Failures.describe(failure, event);
        }
        if (coverage != null) {
            coverage.report(probes.clone(), event);
        }
        if (files != null) {
            files.report(event);
        }
        sink.send(event);
        resume();
    }

    /** Also charges them to the tests that are running. */
    private int[] takeProbes() {
        int[] probes = coverage == null ? new int[0] : Probes.take();
        for (Running other : running.values()) {
            other.probes = join(other.probes, probes);
        }
        return probes;
    }

    /** Sorted, and each once. */
    private static int[] join(int[] first, int[] second) {
        int[] all = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, all, first.length, second.length);
        Arrays.sort(all);
        int count = 0;
        for (int probe : all) {
            if (count == 0 || all[count - 1] != probe) {
                all[count++] = probe;
            }
        }
        return Arrays.copyOf(all, count);
    }

    private void resume() {
        Guard.start(Long.MAX_VALUE, null);
        inTest = !running.isEmpty();
        thread = inTest ? running.values().iterator().next().thread : Thread.currentThread();
        endless = false;
        cut = false;
        since = System.nanoTime();
    }
}
