package jelixir.observer;

import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonWriter;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import jelixir.frameworks.TestName;
import jelixir.runtime.Guard;
import jelixir.suite.Coverage;
import jelixir.suite.FileJournal;
import jelixir.suite.Recorder;
import jelixir.suite.StallWatch;

/**
 * Where the taps report. It keeps a folder for this JVM, with the files "jvm" and "events". One framework may run
 * inside another, or inside a test, so the source that starts a test has the only word until it ends.
 */
public final class TestLog implements Recorder.Sink {
    private final Path parent;
    private final String execution;
    private final JsonObject request;
    private final JvmFacts facts;
    private final Coverage coverage;
    private final Pattern excluded;
    private final Map<Object, Open> open = new ConcurrentHashMap<>();
    private final ThreadLocal<Open> current = new InheritableThreadLocal<>();
    private Path folder;
    private OutputStream events;
    private Recorder recorder;
    private boolean described;
    private Throwable lastClassFailure;

    private static final class Open {
        private final Object source;
        private final TestName test;
        private volatile boolean ended;

        Open(Object source, TestName test) {
            this.source = source;
            this.test = test;
        }
    }

    TestLog(Path parent, String execution, JsonObject request, JvmFacts facts, Coverage coverage) {
        this.parent = parent;
        this.execution = execution;
        this.request = request;
        this.facts = facts;
        this.coverage = coverage;
        excluded = request.isString("excluded") ? Pattern.compile(request.getString("excluded")) : null;
    }

    /** A framework is about to run tests here. */
    synchronized void begin() throws IOException {
        if (recorder != null) {
            return;
        }
        // Names sort by time, which is the order of the build.
        folder = Files.createTempDirectory(parent, "jvm-" + System.currentTimeMillis() + "-");
        events = new FileOutputStream(folder.resolve("events").toFile());
        recorder = new Recorder(this, coverage, FileJournal.start(request.getObject("journal"), folder));
        recorder.reportExits();
        if (coverage != null) {
            StallWatch watch = new StallWatch(recorder);
            watch.watch(request);
            watch.start();
        }
    }

    /** Whether an event comes from within a test that another source has started. */
    boolean isNested(Object source) {
        Open test = current.get();
        return test != null && !test.ended && test.source != source;
    }

    boolean isLeftOut() {
        Open test = current.get();
        return test != null && !test.ended && excluded.matcher(test.test.name()).matches();
    }

    public boolean isOpen(Object key) {
        return open.containsKey(key);
    }

    public void configure(Object name, Object value) {
        facts.configure(name, value);
    }

    /** Keeps a text beside the events, and gives its name. */
    public String keep(String suffix, String text) throws IOException {
        String name = Integer.toHexString(text.hashCode()) + suffix;
        write(name, text);
        return name;
    }

    public void started(Object source, Object key, TestName test) {
        describeJvm(test.entry());
        Open started = new Open(source, test);
        open.put(key, started);
        current.set(started);
        Guard.letExit(false);
        recorder.started(key, test);
    }

    /** `failure` is null if the test passed. */
    public void finished(Object key, Throwable failure) {
        if (close(key)) {
            recorder.finished(key, failure);
        }
    }

    public void skipped(Object key) {
        if (close(key)) {
            recorder.skipped(key);
        }
    }

    /** Each layer of a framework passes such a failure on to the next. */
    public synchronized void classFailed(String entry, Throwable failure) {
        if (failure != lastClassFailure) {
            lastClassFailure = failure;
            describeJvm(entry);
            recorder.classFailed(entry, failure);
        }
    }

    private boolean close(Object key) {
        Open test = open.remove(key);
        if (test != null) {
            test.ended = true;
        }
        Guard.letExit(open.isEmpty());
        return test != null;
    }

    private synchronized void describeJvm(String entry) {
        if (described) {
            return;
        }
        described = true;
        JsonObject jvm = facts.describe(TestName.load(entry));
        jvm.put("execution", execution);
        try {
            write("jvm", JsonWriter.string(jvm));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void write(String name, String text) throws IOException {
        Files.write(folder.resolve(name), text.getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public void send(JsonObject event) {
        try {
            events.write((JsonWriter.string(event) + "\n").getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
