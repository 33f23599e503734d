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
import java.nio.file.Paths;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import jelixir.frameworks.Selection;
import jelixir.instrument.InstantiatorCaches;
import jelixir.platform.Linux;
import jelixir.protocol.Channel;
import jelixir.runtime.Boot;
import jelixir.runtime.Guard;
import jelixir.runtime.Switch;
import jelixir.runtime.Trace;
import jelixir.runtime.Twist;
import jelixir.suite.Failures;
import jelixir.suite.FileJournal;
import jelixir.suite.Setup;

/** Runs tests on candidates, in a JVM that stays warm. docs/protocol.md describes the requests. */
public final class TesterWorker implements Runnable {
    /** The numbers in the progress file: which candidate and test are running. */
    private static final int PROGRESS_NUMBERS = 2;

    private final Map<Integer, Subject> subjects = new HashMap<>();
    private final Map<Integer, BatchRunner.Candidate> candidates = new HashMap<>();
    private Setup setup;
    private ClassFiles unchanged;
    private BatchRunner.Shared shared;
    private BatchRunner unpatched;
    private BatchRunner batch;
    private EquivalenceClasses classes;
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
        shared = new BatchRunner.Shared(Globals.capture(), new LinkedHashSet<>(), watchdog, new Strays(),
                FileJournal.start(message.getObject("journal"), Paths.get(message.getString("folder"))));
        unpatched = new BatchRunner(unchanged, shared);
        Boot.instrumentation().addTransformer(new LoaderWatch());
        Boot.instrumentation().addTransformer(new InstantiatorCaches());
    }

    private JsonObject serve(JsonObject request) {
        for (Object test : request.getArray("describe")) {
            describe((JsonObject) test);
        }
        if (request.has("load")) {
            load(request.getObject("load"));
        }
        if (request.has("trace")) {
            return trace(request.getObject("trace"));
        }
        JsonObject measure = request.getObject("measure");
        return measure == null ? runCandidates(request.getObject("run"))
                : measure(measure.getBoolean("in_batch") ? batch : unpatched, subjects.get(measure.getInt("test")));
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
        List<Limits> byPatience = new ArrayList<>();
        for (Object limits : test.getArray("limits")) {
            byPatience.add(new Limits((JsonObject) limits));
        }
        subjects.get(test.getInt("index")).limit(new Limits(test.getObject("unpatched_limits")), byPatience);
    }

    private void load(JsonObject message) {
        batch = new BatchRunner(unchanged.with(message.getString("overlay")), shared);
        classes = new EquivalenceClasses();
        candidates.clear();
        for (Object element : message.getArray("candidates")) {
            JsonObject candidate = (JsonObject) element;
            int id = candidate.getInt("id");
            candidates.put(id, new BatchRunner.Candidate(id, candidate.getInt("site"), candidate.getInt("patience")));
            if (candidate.has("class")) {
                classes.add(id, candidate.getInt("class"), candidate.getInt("point"), candidate.getInt("watch"));
            }
        }
        for (Object test : message.getArray("may_cache")) {
            hasCachedSites |= batch.findCachedSites(subjects.get(((Number) test).intValue()));
        }
    }

    private JsonObject measure(BatchRunner runner, Subject subject) {
        long bytes = shared.watchdog.allocatedBytes();
        String writes = Linux.countOfWrites();
        long start = System.nanoTime();
        JsonObject reply = new JsonObject();
        shared.files.report(new JsonObject());
        Outcome outcome = run(runner, subject, BatchRunner.Candidate.NONE, count -> reply.put("inherited", count));
        reply.put("result", outcome.result().word);
        reply.put("steps", outcome.steps());
        reply.put("initialiser_steps", runner.mostInitialiserSteps());
        reply.put("assertions", Guard.assertions());
        reply.put("bytes", shared.watchdog.allocatedBytes() - bytes);
        reply.put("microseconds", (System.nanoTime() - start) / 1000);
        reply.put("writes", !Linux.countOfWrites().equals(writes));
        shared.files.report(reply);
        reply.put("bypassed", bypassed);
        if (outcome.failure() != null) {
            Failures.describe(outcome.failure(), reply);
        }
        return reply;
    }

    private JsonObject trace(JsonObject request) {
        JsonArray tests = request.getArray("tests");
        JsonArray traces = new JsonArray();
        for (int i = 0; i < tests.size() && !spent; i++) {
            Trace.start(request.getInt("texts"));
            if (request.has("twist")) {
                Trace.twist(Twist.valueOf(request.getString("twist")), request.getLong("visit"));
            }
            Outcome outcome =
                    run(batch, subjects.get(tests.getInt(i)), candidates.get(request.getInt("candidate")), null);
            Trace trace = Trace.finish();
            JsonObject reply = JsonObject.builder().value("visits", trace.visits()).value("hash", trace.hash())
                    .value("first", trace.firstHash()).value("varies", trace.varies())
                    .value("opaque", trace.isOpaque()).array("texts", trace.texts())
                    .value("assertions", Guard.assertions()).value("result", outcome.result().word).done();
            if (outcome.failure() != null) {
                Failures.describe(outcome.failure(), reply);
            }
            traces.add(reply);
        }
        return JsonObject.builder().array("traces", traces).done();
    }

    /** Stops as soon as the engine has something to decide: after a pass, or when later runs may be needless. */
    private JsonObject runCandidates(JsonObject request) {
        JsonArray ids = request.getArray("candidates");
        JsonArray runs = new JsonArray();
        long due = System.nanoTime() + (long) (request.getDouble("reply_seconds") * 1e9);
        boolean goOn = true;
        for (int i = 0; i < ids.size() && goOn; i++) {
            BatchRunner.Candidate candidate = candidates.get(ids.getInt(i));
            if (request.has("watch_budget")) {
                classes.start(candidate.id, request.getInt("watch_budget"));
            }
            progress.put(0, i);
            JsonArray passes = new JsonArray();
            Outcome.Result result = runTests(candidate, request.getArray("tests"), due, passes);
            JsonArray same = new JsonArray();
            for (int id : classes.finish()) {
                same.add(id);
                goOn &= !ids.contains(id);
            }
            JsonObject run = new JsonObject();
            run.put("passed", passes);
            run.put("next", result.word);
            run.put("reached_site", Switch.visits() > 0);
            run.put("assertions", Guard.assertions());
            if (!same.isEmpty()) {
                run.put("same_values", same);
                run.put("same_start", batch.isCommonAt(candidate.site));
            }
            runs.add(run);
            goOn &= result != Outcome.Result.PASSED && !spent && System.nanoTime() - due < 0;
        }
        JsonObject reply = new JsonObject();
        reply.put("runs", runs);
        return reply;
    }

    /** Until one does not pass, or a reply is due. Adds the cost of those that pass. */
    private Outcome.Result runTests(BatchRunner.Candidate candidate, JsonArray tests, long due, JsonArray passes) {
        for (int passed = 0; passed < tests.size() && !spent; passed++) {
            long start = System.nanoTime();
            if (passed > 0 && start - due > 0) {
                break;
            }
            progress.put(1, passed);
            boolean wasUsed = used;
            Outcome outcome = run(batch, subjects.get(tests.getInt(passed)), candidate, null);
            if (wasUsed && outcome.mayBeInherited(setup)) {
                spent = true;
            } else if (outcome.result() == Outcome.Result.PASSED) {
                passes.add(JsonObject.builder().value("steps", outcome.steps())
                        .value("microseconds", (System.nanoTime() - start) / 1000).done());
            } else {
                return outcome.result();
            }
        }
        return Outcome.Result.PASSED;
    }

    private Outcome run(BatchRunner runner, Subject subject, BatchRunner.Candidate candidate, IntConsumer inherited) {
        Outcome outcome = runner.run(subject, candidate, inherited);
        used |= outcome.result() != Outcome.Result.PASSED && runner == batch;
        spent |= outcome.sweep() == Strays.Sweep.STUCK;
        return outcome;
    }

    /**
     * Notices what other class loaders define. A library that uses the project's classes gets them from one, unpatched.
     */
    private final class LoaderWatch implements ClassFileTransformer {
        @Override
        public byte[] transform(ClassLoader loader, String name, Class<?> redefined, ProtectionDomain domain,
                byte[] bytes) {
            if (loader == null || loader instanceof ClassLoaderSnapshot || loader == getClass().getClassLoader()) {
                return null;
            }
            ClassLoaderSnapshot.noteDefinitionBy(loader);
            if (name != null && setup.folderOf(name) != null) {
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
