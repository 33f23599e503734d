package jelixir.observer.taps;

import java.util.Map;
import jelixir.frameworks.PlatformNames;
import jelixir.observer.Tap;
import jelixir.observer.TestLog;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.support.descriptor.MethodSource;

/** Follows what the engines of the JUnit Platform tell its launcher. */
public final class PlatformTap implements Tap {
    private final TestLog log;

    public PlatformTap(TestLog log) {
        this.log = log;
    }

    @Override
    public void on(String method, Object source, Object first, Object second) {
        if (method.equals("configurationParameter")) {
            log.configure(first, second);
        } else if (method.equals("configurationParameters")) {
            for (Map.Entry<?, ?> parameter : ((Map<?, ?>) first).entrySet()) {
                log.configure(parameter.getKey(), parameter.getValue());
            }
        } else if (method.equals("executionSkipped")) {
            skip(source, (TestDescriptor) first);
        } else if (!hasOwnTap((TestDescriptor) first)) {
            TestDescriptor node = (TestDescriptor) first;
            if (method.equals("executionFinished")) {
                finish(source, node, (TestExecutionResult) second);
            } else if (node.isTest() && !node.isContainer()) {
                start(source, node);
            }
        }
    }

    /** These engines only pass on what their frameworks say, and their tests are quicker to run without them. */
    private static boolean hasOwnTap(TestDescriptor node) {
        String id = node.getUniqueId().toString();
        return id.contains("[engine:junit-vintage]") || id.contains("[engine:testng]");
    }

    private void start(Object source, TestDescriptor test) {
        log.started(source, test,
                PlatformNames.of(PlatformNames.sources(test), test.getDisplayName(), test.getUniqueId().toString()));
    }

    private void skip(Object source, TestDescriptor node) {
        if (hasOwnTap(node)) {
            return;
        }
        if (node.isTest() || node.getSource().orElse(null) instanceof MethodSource) {
            start(source, node);
            log.skipped(node);
        }
        for (TestDescriptor child : node.getChildren()) {
            skip(source, child);
        }
    }

    private void finish(Object source, TestDescriptor node, TestExecutionResult result) {
        Throwable failure = null;
        if (result.getStatus() == TestExecutionResult.Status.FAILED) {
            failure = result.getThrowable().orElse(new AssertionError("the test engine gave no reason"));
        }
        // Spock's features may or may not turn out to have tests below them.
        if (node.isTest() && node.isContainer() && (node.getChildren().isEmpty() || failure != null)) {
            start(source, node);
        }
        if (!log.isOpen(node)) {
            if (failure != null) {
                String id = node.getUniqueId().toString();
                log.classFailed(PlatformNames.entry(PlatformNames.sources(node), id), failure);
            }
        } else if (result.getStatus() == TestExecutionResult.Status.ABORTED) {
            log.skipped(node);
        } else {
            log.finished(node, failure);
        }
    }
}
