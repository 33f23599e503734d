package jelixir.observer;

import com.grack.nanojson.JsonObject;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jelixir.instrument.EventHooks;
import jelixir.runtime.Hooks;

/** The methods that every build's run of a framework goes through, and the tap that understands each. */
final class Taps implements Hooks.Tests {
    /** The class, its tap, and its methods. */
    private static final String[][] HOOKED = {
        {"junit/framework/TestResult", "JUnit3Tap", "startTest", "endTest", "addError", "addFailure"},
        {"org/junit/runners/ParentRunner", "JUnit4Tap", "run"},
        {"org/junit/runner/notification/RunNotifier", "JUnit4Tap", "fireTestStarted", "fireTestFinished",
            "fireTestFailure", "fireTestAssumptionFailed", "fireTestIgnored"},
        {"org/junit/platform/launcher/core/LauncherDiscoveryRequestBuilder", "PlatformTap", "configurationParameter",
            "configurationParameters"},
        {"org/junit/platform/launcher/core/ExecutionListenerAdapter", "PlatformTap", "executionStarted",
            "executionSkipped", "executionFinished"},
        {"org/testng/TestNG", "TestNgTap", "run"},
    };

    private final TestLog log;
    private final Map<List<Object>, Tap> taps = new HashMap<>();

    Taps(TestLog log) {
        this.log = log;
    }

    /** Null if the class is none of these. */
    static byte[] hook(String name, byte[] bytes) {
        for (String[] row : HOOKED) {
            if (row[0].equals(name)) {
                return new EventHooks(Arrays.asList(row).subList(2, row.length)).instrument(bytes);
            }
        }
        return null;
    }

    @Override
    public void fired(String event, Object source, Object first, Object second) {
        if (log.isNested(source)) {
            return;
        }
        int hash = event.indexOf('#');
        try {
            log.begin();
            tapFor(event.substring(0, hash), source).on(event.substring(hash + 1), source, first, second);
        } catch (IOException | ReflectiveOperationException | RuntimeException | LinkageError e) {
            // Our fault must not pass for a test's.
            StringWriter trace = new StringWriter();
            e.printStackTrace(new PrintWriter(trace));
            JsonObject fault = new JsonObject();
            fault.put("fault", trace.toString());
            log.send(fault);
        }
    }

    @Override
    public boolean isLeftOut() {
        return log.isLeftOut();
    }

    private synchronized Tap tapFor(String simpleName, Object source) throws ReflectiveOperationException {
        int row = 0;
        while (!HOOKED[row][0].endsWith("/" + simpleName)) {
            row++;
        }
        Class<?> hooked = source.getClass();
        while (!hooked.getName().replace('.', '/').equals(HOOKED[row][0])) {
            hooked = hooked.getSuperclass();
        }
        List<Object> key = Arrays.asList(HOOKED[row][1], hooked.getClassLoader());
        Tap tap = taps.get(key);
        if (tap == null) {
            tap = (Tap) new Bridge(hooked.getClassLoader()).loadClass("jelixir.observer.taps." + HOOKED[row][1])
                    .getConstructor(TestLog.class).newInstance(log);
            taps.put(key, tap);
        }
        return tap;
    }

    /** Loads those of our classes that name a framework's, against the copy of it that the build has loaded. */
    private static final class Bridge extends URLClassLoader {
        private static final URLClassLoader OURS = (URLClassLoader) Taps.class.getClassLoader();

        Bridge(ClassLoader framework) {
            super(new URL[] {OURS.getURLs()[0]}, framework);
        }

        @Override
        protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (!name.startsWith("jelixir.")) {
                return super.loadClass(name, resolve);
            }
            if (!name.startsWith("jelixir.observer.taps.") && !name.startsWith("jelixir.frameworks.")
                    || name.equals("jelixir.frameworks.TestName")) {
                return OURS.loadClass(name);
            }
            Class<?> loaded = findLoadedClass(name);
            return loaded != null ? loaded : findClass(name);
        }
    }
}
