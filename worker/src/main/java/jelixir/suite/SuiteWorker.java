package jelixir.suite;

import com.grack.nanojson.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import jelixir.frameworks.Frameworks;
import jelixir.protocol.Channel;
import jelixir.runtime.Boot;
import jelixir.runtime.Guard;

/**
 * Runs tests on the system class loader, as a build would; with coverage if the JVM has the agent. After
 * {@link Setup}, each request names a "class", and its events end with {"done"}. If "done" is false, the
 * framework gave up before the end of the class; if "spent" is true, the JVM is of no more use.
 */
public final class SuiteWorker implements Runnable {
    @Override
    public void run() {
        try {
            serve(new Channel(0));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void serve(Channel channel) throws IOException {
        Setup setup = new Setup(channel.receive());
        Coverage coverage = Boot.instrumentation() == null ? null : new Coverage(setup);
        Recorder recorder = new Recorder(channel, coverage);
        StallWatch watch = new StallWatch(recorder);
        if (coverage != null) {
            Boot.instrumentation().addTransformer(coverage);
            watch.start();
            reportExit(recorder);
        }
        JsonObject reply = new JsonObject();
        reply.put("done", true);
        channel.send(reply);
        for (JsonObject request = channel.receive(); request != null; request = channel.receive()) {
            watch.watch(request);
            reply.put("done", runClass(request, setup, recorder));
            reply.put("spent", recorder.isSpent());
            watch.watch(null);
            channel.send(reply);
        }
    }

    private static boolean runClass(JsonObject request, Setup setup, Recorder recorder) {
        recorder.beginClass();
        try {
            Class<?> type = Class.forName(request.getString("class"), false, ClassLoader.getSystemClassLoader());
            Frameworks.prepare(type, setup.selection(request)).run(recorder);
            return true;
        } catch (Throwable e) {
            recorder.abort(e);
            return !(e instanceof OutOfMemoryError);
        } finally {
            Thread.interrupted();
        }
    }

    /** Keeps the coverage of a test that ends the JVM from code that is not instrumented. */
    private static void reportExit(Recorder recorder) {
        Thread tested = Thread.currentThread();
        Runtime.getRuntime().addShutdownHook(new Thread() {
            @Override
            public void run() {
                Guard.Stop reason = new Guard.Stop("the test ends its JVM");
                reason.setStackTrace(tested.getStackTrace());
                recorder.abort(reason);
            }
        });
    }
}
