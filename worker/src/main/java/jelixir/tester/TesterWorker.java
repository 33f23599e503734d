package jelixir.tester;

import com.grack.nanojson.JsonArray;
import com.grack.nanojson.JsonObject;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.lang.instrument.ClassFileTransformer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Paths;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import jelixir.frameworks.Selection;
import jelixir.protocol.Channel;
import jelixir.runtime.Boot;
import jelixir.runtime.Guard;
import jelixir.runtime.Jdk;
import jelixir.runtime.Peers;
import jelixir.runtime.Switch;
import jelixir.suite.Failures;
import jelixir.suite.FileJournal;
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
    private PeerGroups peers;
    private IntBuffer progress;
    private volatile boolean bypassed;
    private boolean hasCachedSites;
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
                reply.put("has_cached_sites", hasCachedSites);
                channel.send(reply);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void begin(JsonObject message) throws IOException {
        setup = new Setup(message);
        try (RandomAccessFile file = new RandomAccessFile(new File(message.getString("folder"), "progress"), "rw")) {
            progress = file.getChannel().map(FileChannel.MapMode.READ_WRITE, 0, PROGRESS_NUMBERS * Integer.BYTES)
                    .order(ByteOrder.nativeOrder()).asIntBuffer();
        }
        System.setOut(new PrintStream(new Discard()));
        System.setErr(new PrintStream(new Discard()));
        Watchdog watchdog = new Watchdog();
        watchdog.start();
        unchanged = new ClassFiles(setup);
        shared = new Stage.Shared(Globals.capture(), new LinkedHashSet<>(), watchdog, new Strays(),
                FileJournal.start(message, Paths.get(message.getString("folder"))));
        unpatched = new Stage(unchanged, shared);
        Boot.instrumentation().addTransformer(new BypassDetector());
    }

    private JsonObject serve(JsonObject request) {
        for (Object test : request.getArray("describe")) {
            describe((JsonObject) test);
        }
        if (request.isString("load")) {
            batch = new Stage(unchanged.with(request.getString("load")), shared);
            peers = new PeerGroups(request.getArray("peers"));
            for (Object test : request.getArray("may_cache")) {
                hasCachedSites |= batch.findCachedSites(subjects.get(((Number) test).intValue()));
            }
        }
        if (request.has("measure")) {
            return measure(request.getBoolean("in_batch") ? batch : unpatched, subjects.get(request.getInt("measure")));
        }
        return judge(request);
    }

    private void describe(JsonObject test) {
        if (test.has("parts")) {
            List<Selection> parts = new ArrayList<>();
            for (Object part : test.getArray("parts")) {
                parts.add(setup.selection((JsonObject) part));
            }
            subjects.put(test.getInt("index"),
                    new Subject(parts, test.getString("name"), test.getBoolean("whole"), test.getBoolean("isolated")));
        }
        subjects.get(test.getInt("index")).limit(new Limits(test.getLong("steps"),
                test.getLong("steps_past_site"), test.getLong("steps_past_failure"),
                test.getString("failure"), test.getLong("assertions"), test.getLong("bytes"), test.getDouble("seconds"),
                test.getDouble("seconds_past_failure")));
    }

    private JsonObject measure(Stage stage, Subject subject) {
        long bytes = shared.watchdog.allocatedBytes();
        String writes = writes();
        long start = System.nanoTime();
        JsonObject reply = new JsonObject();
        shared.files.report(new JsonObject());
        Outcome outcome = run(stage, subject, Stage.Candidate.NONE, count -> reply.put("inherited", count));
        reply.put("result", outcome.result().ordinal());
        reply.put("steps", outcome.steps());
        reply.put("assertions", Guard.assertions());
        reply.put("bytes", shared.watchdog.allocatedBytes() - bytes);
        reply.put("microseconds", (System.nanoTime() - start) / 1000);
        reply.put("writes", !writes().equals(writes));
        shared.files.report(reply);
        reply.put("bypassed", bypassed);
        if (outcome.failure() != null) {
            Failures.describe(outcome.failure(), reply);
        }
        return reply;
    }

    /** The kernel's count of this process's write calls; empty if it keeps none. */
    private static String writes() {
        try {
            String counts = new String(Jdk.readAll(new File("/proc/self/io")), StandardCharsets.US_ASCII);
            int start = counts.indexOf("syscw");
            return start < 0 ? "" : counts.substring(start, counts.indexOf('\n', start));
        } catch (IOException | SecurityException e) {
            return "";
        }
    }

    /**
     * Answers with two numbers for each candidate that it got to, how many tests passed and the next result. Beside
     * them go whether its last run reached its site, or null if it needed none, the steps of each run that passed, and
     * the candidates that gave the same values as one that failed.
     */
    private JsonObject judge(JsonObject request) {
        JsonArray ids = request.getArray("ids");
        JsonArray results = new JsonArray();
        JsonArray reached = new JsonArray();
        JsonArray steps = new JsonArray();
        Set<Integer> alike = new LinkedHashSet<>();
        long start = System.nanoTime();
        boolean goOn = true;
        for (int i = 0; i < ids.size() && goOn; i++) {
            Stage.Candidate candidate = new Stage.Candidate(ids.getInt(i), request.getArray("sites").getInt(i),
                    request.getArray("favourites").getBoolean(i));
            int before = steps.size();
            boolean isAlike = alike.contains(candidate.id);
            if (request.getBoolean("compare")) {
                peers.watch(candidate.id);
            }
            progress.put(0, i);
            Outcome.Result result =
                    isAlike ? Outcome.Result.FAILED : runTests(candidate, request.getArray("tests"), steps);
            for (int peer : Peers.finish()) {
                if (result != Outcome.Result.PASSED && !spent && batch.isCommonAt(candidate.site)) {
                    peers.remove(peer);
                    alike.add(peer);
                }
            }
            results.add(steps.size() - before);
            results.add(result.ordinal());
            reached.add(isAlike ? null : Switch.visits() > 0);
            goOn = result != Outcome.Result.PASSED && !spent && System.nanoTime() - start < REPLY_NANOSECONDS;
        }
        JsonObject reply = new JsonObject();
        reply.put("results", results);
        reply.put("reached", reached);
        reply.put("steps", steps);
        reply.put("alike", new JsonArray(alike));
        return reply;
    }

    /** Until one does not pass. Adds the steps of those that do. */
    private Outcome.Result runTests(Stage.Candidate candidate, JsonArray tests, JsonArray steps) {
        for (int passed = 0; passed < tests.size() && !spent; passed++) {
            progress.put(1, passed);
            boolean wasUsed = used;
            Outcome outcome = run(batch, subjects.get(tests.getInt(passed)), candidate, null);
            if (wasUsed && outcome.mayBeInherited(setup)) {
                spent = true;
            } else if (outcome.result() == Outcome.Result.PASSED) {
                steps.add(outcome.steps());
            } else {
                return outcome.result();
            }
        }
        return Outcome.Result.PASSED;
    }

    private Outcome run(Stage stage, Subject subject, Stage.Candidate candidate, IntConsumer inherited) {
        Outcome outcome = stage.run(subject, candidate, inherited);
        used |= outcome.result() != Outcome.Result.PASSED && stage == batch;
        spent |= outcome.sweep() == Strays.Sweep.STUCK;
        return outcome;
    }

    /** Notices a library that uses the project's classes: it gets them from another loader, unpatched. */
    private final class BypassDetector implements ClassFileTransformer {
        @Override
        public byte[] transform(ClassLoader loader, String name, Class<?> redefined, ProtectionDomain domain,
                byte[] bytes) {
            if (loader != null && !(loader instanceof World) && loader != getClass().getClassLoader() && name != null
                    && setup.folderOf(name) != null) {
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
