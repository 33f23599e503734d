package jelixir.frameworks;

import java.util.Optional;
import java.util.regex.Matcher;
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
import org.junit.platform.launcher.TagFilter;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** JUnit 5 and 6, through the project's own launcher. A test's id is its unique id. */
final class Platform implements Runner {
    /** The part of a unique id that numbers an invocation or a dynamic test, or JUnit 4's parameters. */
    private static final Pattern INVOCATION = Pattern.compile(":#(\\d+)]|%5B(\\d+)[:%][^/]*$");

    /** A launcher holds the listeners and engines that it found through one class loader. */
    private static Launcher launcher;
    private static ClassLoader launcherLoader;

    private final Class<?> type;
    private final Selection selection;
    private final LauncherDiscoveryRequest request;

    Platform(Class<?> type, Selection selection) {
        this.type = type;
        this.selection = selection;
        LauncherDiscoveryRequestBuilder builder = LauncherDiscoveryRequestBuilder.request()
                // Coverage and time are per test, so tests must not overlap.
                .configurationParameter("junit.jupiter.execution.parallel.enabled", "false");
        if (selection.only() != null) {
            request = builder.selectors(DiscoverySelectors.selectUniqueId(selection.only())).build();
            return;
        }
        builder.selectors(DiscoverySelectors.selectClass(type)).filters(new Wanted());
        if (!selection.groups().isEmpty()) {
            builder.filters(TagFilter.includeTags(selection.groups()));
        }
        if (!selection.excludedGroups().isEmpty()) {
            builder.filters(TagFilter.excludeTags(selection.excludedGroups()));
        }
        request = builder.build();
    }

    @Override
    public void run(Listener listener) {
        if (launcherLoader != type.getClassLoader()) {
            launcher = LauncherFactory.create();
            launcherLoader = type.getClassLoader();
        }
        launcher.execute(request, new Events(listener));
    }

    private String name(TestSource source, String label, String id) {
        StringBuilder name = new StringBuilder();
        if (source instanceof MethodSource) {
            MethodSource method = (MethodSource) source;
            name.append(method.getClassName()).append('#').append(method.getMethodName());
        } else {
            name.append(type.getName()).append('#').append(label);
        }
        for (Matcher part = INVOCATION.matcher(id); part.find();) {
            name.append('[').append(part.group(part.group(1) != null ? 1 : 2)).append(']');
        }
        return name.toString();
    }

    private final class Wanted implements PostDiscoveryFilter {
        @Override
        public FilterResult apply(TestDescriptor test) {
            String id = test.getUniqueId().toString();
            TestSource source = test.getSource().orElse(null);
            // Invocations do not exist yet, so one is skipped only together with all those of its method.
            return FilterResult.includedIf(
                    !selection.skipsPartOf(id, '/') && !selection.excludes(name(source, test.getDisplayName(), id)));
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
            if (node.isTest()) {
                start(node);
            }
        }

        private void start(TestIdentifier test) {
            TestSource method = null;
            for (Optional<TestIdentifier> at = Optional.of(test); at.isPresent(); at = plan.getParent(at.get())) {
                TestSource source = at.get().getSource().orElse(null);
                if (source instanceof MethodSource) {
                    method = source;
                }
            }
            listener.started(name(method, test.getDisplayName(), test.getUniqueId()), test.getUniqueId());
        }

        @Override
        public void executionFinished(TestIdentifier node, TestExecutionResult result) {
            Throwable failure = null;
            if (result.getStatus() == TestExecutionResult.Status.FAILED) {
                failure = result.getThrowable().orElse(new AssertionError("the test engine gave no reason"));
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
