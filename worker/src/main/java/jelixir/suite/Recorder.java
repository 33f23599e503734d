package jelixir.suite;

import com.grack.nanojson.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import jelixir.frameworks.Listener;
import jelixir.protocol.Channel;
import jelixir.runtime.Guard;
import jelixir.runtime.Probes;

/**
 * Sends {"start", "id"} before each test, so that a death has an owner, and {"end", ...} after it. An "end"
 * with "class" is a failure outside any test.
 */
final class Recorder implements Listener {
    private static final int RESERVE_BYTES = 8 << 20;

    private final Channel channel;
    private final Coverage coverage;
    private byte[] reserve;
    private String testClass;
    private int[] setUpProbes = {};
    private volatile boolean inTest;
    private volatile boolean endless;
    private volatile boolean cut;
    private volatile long since = System.nanoTime();

    /** `coverage` may be null. */
    Recorder(Channel channel, Coverage coverage) {
        this.channel = channel;
        this.coverage = coverage;
        reserve = coverage == null ? null : new byte[RESERVE_BYTES];
    }

    synchronized void beginClass() {
        testClass = null;
        setUpProbes = new int[0];
        takeProbes();
        resume();
    }

    /** Changes with each event. */
    long since() {
        return since;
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
        if (inTest) {
            finished(failure);
        } else {
            classFailed(failure);
        }
    }

    @Override
    public synchronized void started(String name, String id) {
        // What ran before the first test of a class was set-up for all its tests.
        String owner = name.substring(0, name.indexOf('#'));
        if (!owner.equals(testClass)) {
            setUpProbes = takeProbes();
            testClass = owner;
        }
        JsonObject event = new JsonObject();
        event.put("start", Failures.clean(name));
        event.put("id", Failures.clean(id));
        send(event);
        resume();
        inTest = true;
    }

    @Override
    public synchronized void finished(Throwable failure) {
        end("passed", failure, false);
    }

    @Override
    public synchronized void skipped() {
        end("skipped", null, false);
    }

    @Override
    public synchronized void classFailed(Throwable failure) {
        end("failed", failure, true);
    }

    private void end(String outcome, Throwable thrown, boolean ofClass) {
        if (thrown instanceof OutOfMemoryError) {
            reserve = null;
        }
        Throwable failure = Guard.stopped() != null ? Guard.stopped() : thrown;
        int[] own = takeProbes();
        JsonObject event = new JsonObject();
        event.put("end", failure == null ? outcome : "failed");
        event.put("class", ofClass);
        event.put("endless", endless);
        event.put("cut", cut && !ofClass);
        event.put("stopped", failure instanceof Guard.Stop || failure instanceof OutOfMemoryError);
        event.put("microseconds", (System.nanoTime() - since) / 1000);
        if (failure != null) {
            Failures.describe(failure, event);
        }
        if (coverage != null) {
            int[] all = Arrays.copyOf(own, own.length + setUpProbes.length);
            System.arraycopy(setUpProbes, 0, all, own.length, setUpProbes.length);
            event.put("lines", coverage.lines(all));
        }
        send(event);
        inTest &= ofClass;
        resume();
    }

    private int[] takeProbes() {
        return coverage == null ? new int[0] : Probes.take();
    }

    private void resume() {
        Guard.start(Long.MAX_VALUE, null);
        endless = false;
        cut = false;
        since = System.nanoTime();
    }

    void send(JsonObject event) {
        try {
            channel.send(event);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
