package jelixir.observer.taps;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import jelixir.frameworks.Names;
import jelixir.frameworks.TestName;
import jelixir.observer.Tap;
import jelixir.observer.TestLog;
import org.junit.runner.Description;
import org.junit.runner.Runner;
import org.junit.runner.notification.Failure;

/** Follows a RunNotifier, whether the build drives JUnit 4 itself or through the Vintage engine. */
public final class JUnit4Tap implements Tap {
    private final TestLog log;
    private final Names names = new Names();
    private final Map<Description, Throwable> failures = new ConcurrentHashMap<>();
    private final Set<Description> assumed = ConcurrentHashMap.newKeySet();
    /** The class whose runner started last. A scenario of Cucumber has no class of its own. */
    private volatile String running = "org.junit.runner.Runner";

    public JUnit4Tap(TestLog log) {
        this.log = log;
    }

    @Override
    public void on(String method, Object source, Object first, Object second) {
        switch (method) {
            case "run":
                begin(((Runner) source).getDescription());
                break;
            case "fireTestStarted":
                start(source, (Description) first);
                break;
            case "fireTestFailure":
                fail((Failure) first);
                break;
            case "fireTestAssumptionFailed":
                assumed.add(((Failure) first).getDescription());
                break;
            case "fireTestIgnored":
                ignore(source, (Description) first);
                break;
            default:
                finish((Description) first);
        }
    }

    private void begin(Description runner) {
        running = entryOf(runner);
        names.restart(runner.getDisplayName());
        nameAll(runner, runner.getDisplayName());
    }

    /** A parallel run starts invocations in any order, and our own runs number them as they are declared. */
    private void nameAll(Description description, String className) {
        if (description.isTest() && className.equals(Names.classOf(description.getDisplayName(), null))) {
            names.once(description.getDisplayName(), className);
        }
        for (Description child : description.getChildren()) {
            nameAll(child, className);
        }
    }

    private String entryOf(Description description) {
        String className = Names.classOf(description.getDisplayName(), description.getDisplayName());
        return TestName.load(className) != null ? className : running;
    }

    private void start(Object source, Description test) {
        if (!test.getDisplayName().startsWith("initializationError")) {
            String entry = entryOf(test);
            assumed.remove(test);
            log.started(source, test, TestName.of(names.once(test.getDisplayName(), entry), entry));
        }
    }

    private void fail(Failure failure) {
        if (log.isOpen(failure.getDescription())) {
            failures.putIfAbsent(failure.getDescription(), failure.getException());
        } else {
            log.classFailed(entryOf(failure.getDescription()), failure.getException());
        }
    }

    private void ignore(Object source, Description test) {
        if (log.isOpen(test)) {
            assumed.add(test);
        } else {
            start(source, test);
            log.skipped(test);
        }
    }

    private void finish(Description test) {
        Throwable failure = failures.remove(test);
        if (assumed.remove(test) && failure == null) {
            log.skipped(test);
        } else {
            log.finished(test, failure);
        }
    }
}
