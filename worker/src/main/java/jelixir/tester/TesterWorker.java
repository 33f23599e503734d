package jelixir.tester;

import com.grack.nanojson.JsonArray;
import com.grack.nanojson.JsonObject;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.lang.instrument.ClassFileTransformer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.security.ProtectionDomain;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import jelixir.protocol.Channel;
import jelixir.runtime.Boot;
import jelixir.runtime.Guard;
import jelixir.runtime.Switch;
import jelixir.suite.Failures;
import jelixir.suite.Setup;

/** Runs tests on candidates, in a JVM that stays warm. src/validate/tester_jvm.c describes the requests. */
public final class TesterWorker implements Runnable {
    /** The numbers in the progress file: which candidate and test are running. */
    private static final int PROGRESS_NUMBERS = 2;
    /** A reply is due this often, so that the engine sees progress and a death loses little. */
    private static final long REPLY_NANOSECONDS = 250_000_000;

    private final Map<Integer, Subject> subjects = new HashMap<>();
    private Setup setup;
    private ClassFiles unchanged;
    private Stage.Shared shared;
    private Stage unpatched;
    private Stage batch;
    private IntBuffer progress;
    private volatile boolean bypassed;
    private boolean used;
    private boolean spent;

    @Override
    public void run() {
        try {
            Channel channel = new Channel(0);
            begin(channel.receive());
            channel.send(new JsonObject());
            for (JsonObject request = channel.receive(); request != null; request = channel.receive()) {
                JsonObject reply = serve(request);
                reply.put("spent", spent);
                channel.send(reply);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void begin(JsonObject message) throws IOException {
        setup = new Setup(message);
        try (RandomAccessFile file = new RandomAccessFile(new File(message.getString("temporary"), "progress"), "rw")) {
            progress = file.getChannel().map(FileChannel.MapMode.READ_WRITE, 0, PROGRESS_NUMBERS * Integer.BYTES)
                    .order(ByteOrder.nativeOrder()).asIntBuffer();
        }
        System.setOut(new PrintStream(new Discard()));
        System.setErr(new PrintStream(new Discard()));
        Watchdog watchdog = new Watchdog();
        watchdog.start();
        unchanged = new ClassFiles(setup);
        shared = new Stage.Shared(Globals.capture(), new LinkedHashSet<>(), watchdog, new Strays());
        unpatched = new Stage(unchanged, shared);
        Boot.instrumentation().addTransformer(new BypassDetector());
    }

    private JsonObject serve(JsonObject request) {
        for (Object test : request.getArray("describe")) {
            describe((JsonObject) test);
        }
        if (request.isString("load")) {
            batch = new Stage(unchanged.with(request.getString("load")), shared);
        }
        if (request.has("measure")) {
            return measure(request.getBoolean("in_batch") ? batch : unpatched, subjects.get(request.getInt("measure")));
        }
        return judge(request.getArray("ids"), request.getArray("sites"), request.getArray("tests"));
    }

    private void describe(JsonObject test) {
        subjects.putIfAbsent(test.getInt("index"),
                new Subject(test.getString("class"), setup.selection(test), test.getString("name")));
        subjects.get(test.getInt("index")).limit(new Limits(test.getLong("steps"),
                test.getLong("steps_past_site"), test.getLong("steps_past_failure"),
                test.getString("failure"), test.getLong("assertions"), test.getLong("bytes"), test.getDouble("seconds"),
                test.getDouble("seconds_past_failure")));
    }

    private JsonObject measure(Stage stage, Subject subject) {
        long bytes = Watchdog.THREADS.getCurrentThreadAllocatedBytes();
        String writes = writes();
        long start = System.nanoTime();
        Outcome outcome = run(stage, subject, 0, -1);
        JsonObject reply = new JsonObject();
        reply.put("result", outcome.result().ordinal());
        reply.put("steps", outcome.steps());
        reply.put("assertions", Guard.assertions());
        reply.put("bytes", Watchdog.THREADS.getCurrentThreadAllocatedBytes() - bytes);
        reply.put("microseconds", (System.nanoTime() - start) / 1000);
        reply.put("writes", !writes().equals(writes));
        reply.put("bypassed", bypassed);
        if (outcome.failure() != null) {
            Failures.describe(outcome.failure(), reply);
        }
        return reply;
    }

    /** The kernel's count of this process's write calls; empty if it keeps none. */
    private static String writes() {
        try (InputStream in = new FileInputStream("/proc/self/io")) {
            String counts = new String(in.readAllBytes(), StandardCharsets.US_ASCII);
            int start = counts.indexOf("syscw");
            return start < 0 ? "" : counts.substring(start, counts.indexOf('\n', start));
        } catch (IOException | SecurityException e) {
            return "";
        }
    }

    /**
     * Answers with two numbers for each candidate that it got to, how many tests passed and the next result. Beside
     * them go whether its last run reached its site, and the steps of each run that passed.
     */
    private JsonObject judge(JsonArray ids, JsonArray sites, JsonArray tests) {
        JsonArray results = new JsonArray();
        JsonArray reached = new JsonArray();
        JsonArray steps = new JsonArray();
        long start = System.nanoTime();
        boolean goOn = true;
        for (int i = 0; i < ids.size() && goOn; i++) {
            int passed = 0;
            Outcome.Result result = Outcome.Result.PASSED;
            while (passed < tests.size() && result == Outcome.Result.PASSED && !spent) {
                progress.put(0, i).put(1, passed);
                boolean wasUsed = used;
                Outcome outcome = run(batch, subjects.get(tests.getInt(passed)), ids.getInt(i), sites.getInt(i));
                if (wasUsed && outcome.mayBeInherited(setup)) {
                    spent = true;
                    break;
                }
                result = outcome.result();
                if (result == Outcome.Result.PASSED) {
                    passed++;
                    steps.add(outcome.steps());
                }
            }
            results.add(passed);
            results.add(result.ordinal());
            reached.add(Switch.visits() > 0);
            goOn = result != Outcome.Result.PASSED && !spent && System.nanoTime() - start < REPLY_NANOSECONDS;
        }
        JsonObject reply = new JsonObject();
        reply.put("results", results);
        reply.put("reached", reached);
        reply.put("steps", steps);
        return reply;
    }

    private Outcome run(Stage stage, Subject subject, int id, int site) {
        Outcome outcome = stage.run(subject, id, site);
        used |= outcome.result() != Outcome.Result.PASSED && stage == batch;
        spent |= outcome.sweep() == Strays.Sweep.STUCK;
        return outcome;
    }

    /** Notices a library that uses the project's classes: it gets them from the system loader, unpatched. */
    private final class BypassDetector implements ClassFileTransformer {
        @Override
        public byte[] transform(ClassLoader loader, String name, Class<?> redefined, ProtectionDomain domain,
                byte[] bytes) {
            if (loader == ClassLoader.getSystemClassLoader() && name != null && setup.folderOf(name) >= 0) {
                bypassed = true;
            }
            return null;
        }
    }

    private static final class Discard extends OutputStream {
        @Override
        public void write(int value) {
            // Nobody reads what a candidate prints.
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            // As above.
        }
    }
}
