package jelixir.suite;

import com.grack.nanojson.JsonObject;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.instrument.ClassFileTransformer;
import java.nio.file.Paths;
import java.security.ProtectionDomain;
import jelixir.frameworks.Frameworks;
import jelixir.frameworks.Listener;
import jelixir.frameworks.Selection;
import jelixir.frameworks.TestName;
import jelixir.protocol.Channel;
import jelixir.runtime.Boot;
import jelixir.runtime.Switch;

/**
 * Runs tests on the system class loader, as a build would. After {@link Setup}, each request selects some, and
 * its events end with {"done"}. If "done" is false, the framework gave up before the end of the class; if "spent"
 * is true, the JVM is of no more use.
 */
public final class SuiteWorker implements Runnable, Recorder.Sink, ClassFileTransformer {
    private Channel channel;
    private Setup setup;
    private Coverage coverage;
    private Recorder recorder;

    @Override
    public void run() {
        try {
            channel = new Channel(0);
            serve(channel.receive());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void serve(JsonObject first) throws IOException {
        setup = new Setup(first);
        coverage = first.getBoolean("coverage") ? new Coverage() : null;
        JsonObject journal = first.getObject("journal");
        FileJournal files = journal == null ? null : FileJournal.start(journal, Paths.get(first.getString("folder")));
        recorder = new Recorder(this, coverage, files);
        StallWatch watch = new StallWatch(recorder);
        if (coverage != null) {
            Boot.instrumentation().addTransformer(this);
            watch.start();
            recorder.reportExits();
        }
        Overlay overlay = first.isString("overlay") ? new Overlay(new File(first.getString("overlay")), setup) : null;
        if (overlay != null) {
            Boot.instrumentation().addTransformer(overlay);
        }
        JsonObject reply = new JsonObject();
        reply.put("done", true);
        channel.send(reply);
        for (JsonObject request = channel.receive(); request != null; request = channel.receive()) {
            if (files != null && request.getBoolean("undo")) {
                files.undo();
            }
            watch.watch(request);
            reply.put("done", runTests(setup.selection(request)));
            reply.put("spent", recorder.isSpent());
            reply.put("overlay_missed", overlay != null && overlay.isMissed());
            reply.put("reached_site", Switch.visits() > 0);
            watch.watch(null);
            channel.send(reply);
        }
    }

    private boolean runTests(Selection selection) {
        recorder.beginClass(selection.entry());
        try {
            Frameworks.prepare(selection, ClassLoader.getSystemClassLoader()).run(new Events(selection));
            return true;
        } catch (Throwable e) {
            recorder.abort(e);
            return !(e instanceof OutOfMemoryError);
        } finally {
            Thread.interrupted();
        }
    }

    @Override
    public byte[] transform(ClassLoader loader, String name, Class<?> redefined, ProtectionDomain domain,
            byte[] bytes) {
        boolean foreign = loader == null || loader == getClass().getClassLoader() || name == null;
        Setup.Folder folder = foreign ? null : setup.folderOf(name);
        return folder == null ? null : coverage.instrument(name, bytes, folder.place, folder.holdsTests);
    }

    @Override
    public void send(JsonObject event) {
        try {
            channel.send(event);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private final class Events implements Listener {
        private final Selection selection;

        Events(Selection selection) {
            this.selection = selection;
        }

        @Override
        public void started(String name, String id) {
            boolean ordered = coverage != null && TestName.declaresOrder(name.substring(0, name.indexOf('#')));
            recorder.started(this, new TestName(name, id, selection.entry(), ordered, null));
        }

        @Override
        public void finished(Throwable failure) {
            recorder.finished(this, failure);
        }

        @Override
        public void skipped() {
            recorder.skipped(this);
        }

        @Override
        public void classFailed(Throwable failure) {
            recorder.classFailed(selection.entry(), failure);
        }
    }
}
