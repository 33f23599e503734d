package jelixir.frameworks;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.LauncherDiscoveryRequest;
import org.junit.platform.launcher.PostDiscoveryFilter;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** JUnit 5 and 6, through the project's own launcher. A test's id is its unique id. */
final class Platform implements Runner {
    /** From here on a unique id names one invocation. */
    private static final Pattern INVOCATION =
            Pattern.compile("/\\[(test-template-invocation|dynamic-\\w+|iteration):.*");

    /** A launcher holds the listeners and engines that it found through one class loader. */
    private static Launcher launcher;
    private static ClassLoader launcherLoader;

    private final ClassLoader loader;
    private final Selection selection;
    private final LauncherDiscoveryRequest request;

    /** `type` is null if the selection has ids. */
    Platform(Class<?> type, Selection selection, ClassLoader loader) {
        this.loader = loader;
        this.selection = selection;
        LauncherDiscoveryRequestBuilder builder = LauncherDiscoveryRequestBuilder.request()
                // Coverage and time are per test, so tests must not overlap.
                .configurationParameter("junit.jupiter.execution.parallel.enabled", "false")
                .configurationParameter("cucumber.execution.parallel.enabled", "false");
        if (type != null) {
            builder.selectors(DiscoverySelectors.selectClass(type));
        }
        for (String id : ids(selection)) {
            builder.selectors(DiscoverySelectors.selectUniqueId(id));
        }
        request = (selection.lone() == null ? builder.filters(new Wanted()) : builder).build();
    }

    /** To select each of thousands of invocations is slow, so several tests are selected by their methods. */
    private static Set<String> ids(Selection selection) {
        Set<String> ids = new LinkedHashSet<>();
        for (String id : selection.only() == null ? ids : selection.only()) {
            ids.add(selection.lone() != null ? id : INVOCATION.matcher(id).replaceFirst(""));
        }
        return ids;
    }

    @Override
    public void run(Listener listener) {
        if (launcherLoader != loader) {
            launcher = LauncherFactory.create();
            launcherLoader = loader;
        }
        launcher.execute(request, new Events(listener));
    }

    private final class Wanted implements PostDiscoveryFilter {
        @Override
        public FilterResult apply(TestDescriptor test) {
            String id = test.getUniqueId().toString();
            List<TestSource> sources = PlatformNames.sources(test);
            // Invocations do not exist yet, so one is skipped only together with all those of its method.
            return FilterResult.includedIf(!selection.skipsPartOf(id, '/') && (selection.only() != null
                    || !selection.excludes(PlatformNames.name(sources, test.getDisplayName(), id))));
        }
    }

    private final class Events implements TestExecutionListener {
        private final Listener listener;
        private TestPlan plan;

        Events(Listener listener) {
            this.listener = listener;
        }

        @Override
        public void testPlanExecutionStarted(TestPlan started) {
            plan = started;
        }

        @Override
        public void executionSkipped(TestIdentifier node, String reason) {
            if (node.isTest() || node.getSource().orElse(null) instanceof MethodSource) {
                start(node);
                listener.skipped();
            }
            for (TestIdentifier child : plan.getChildren(node)) {
                executionSkipped(child, reason);
            }
        }

        @Override
        public void executionStarted(TestIdentifier node) {
            if (node.isTest() && !node.isContainer()) {
                start(node);
            }
        }

        private void start(TestIdentifier test) {
            List<TestSource> sources = new ArrayList<>();
            for (Optional<TestIdentifier> at = Optional.of(test); at.isPresent(); at = plan.getParent(at.get())) {
                sources.add(at.get().getSource().orElse(null));
            }
            listener.started(PlatformNames.name(sources, test.getDisplayName(), test.getUniqueId()),
                    test.getUniqueId());
        }

        @Override
        public void executionFinished(TestIdentifier node, TestExecutionResult result) {
            Throwable failure = null;
            if (result.getStatus() == TestExecutionResult.Status.FAILED) {
                failure = result.getThrowable().orElse(new AssertionError("the test engine gave no reason"));
            }
            // Spock's features may or may not turn out to have tests below them.
            if (node.isTest() && node.isContainer()) {
                if (failure == null && !plan.getChildren(node).isEmpty()) {
                    return;
                }
                start(node);
            }
            if (node.isTest() && result.getStatus() == TestExecutionResult.Status.ABORTED) {
                listener.skipped();
            } else if (node.isTest()) {
                listener.finished(failure);
            } else if (failure != null) {
                listener.classFailed(failure);
            }
        }
    }
}
