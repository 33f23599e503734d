package jelixir.frameworks;

import java.util.Arrays;
import java.util.List;
import org.junit.runner.Description;
import org.junit.runner.Request;
import org.junit.runner.manipulation.Filter;
import org.junit.runner.manipulation.Filterable;
import org.junit.runner.manipulation.NoTestsRemainException;
import org.junit.runner.notification.Failure;
import org.junit.runner.notification.RunListener;
import org.junit.runner.notification.RunNotifier;

/** JUnit 4 classes, with whatever runner they ask for. */
final class JUnit4 implements Runner {
    /** These keep nothing of the project's between runs; a parameterised runner keeps its arguments. */
    private static final List<String> REUSABLE =
            Arrays.asList("org.junit.runners.JUnit4", "org.junit.runners.BlockJUnit4ClassRunner");

    private final Class<?> type;
    private final Selection selection;
    private Names numbering;
    private org.junit.runner.Runner reusable;

    JUnit4(Class<?> type, Selection selection) {
        this.type = type;
        this.selection = selection;
    }

    @Override
    public void run(Listener listener) {
        org.junit.runner.Runner runner = reusable;
        if (runner == null) {
            runner = Request.aClass(type).getRunner();
            numbering = new Names();
            nameAll(runner.getDescription());
            if (!Wanted.applyTo(runner, this)) {
                return;
            }
            reusable = REUSABLE.contains(runner.getClass().getName()) ? runner : null;
        }
        Events.run(runner, this, listener);
    }

    private void nameAll(Description description) {
        if (description.isTest()) {
            name(description);
        }
        for (Description child : description.getChildren()) {
            nameAll(child);
        }
    }

    private String name(Description test) {
        return numbering.once(test.getDisplayName(), type.getName());
    }

    /** JUnit reports a class that it cannot use as a failing test of this name. */
    private static boolean isInitializationError(Description test) {
        return test.getDisplayName().startsWith("initializationError");
    }

    private boolean wants(Description description) {
        if (description.isTest()) {
            return isInitializationError(description) || selection.wants(name(description), name(description));
        }
        for (Description child : description.getChildren()) {
            if (wants(child)) {
                return true;
            }
        }
        return false;
    }

    private static final class Wanted extends Filter {
        private final JUnit4 tests;

        private Wanted(JUnit4 tests) {
            this.tests = tests;
        }

        /** False if no test remains. */
        static boolean applyTo(org.junit.runner.Runner runner, JUnit4 tests) {
            try {
                if (runner instanceof Filterable) {
                    ((Filterable) runner).filter(new Wanted(tests));
                }
                return true;
            } catch (NoTestsRemainException e) {
                return false;
            }
        }

        @Override
        public boolean shouldRun(Description description) {
            return tests.wants(description);
        }

        @Override
        public String describe() {
            return "the selected tests";
        }
    }

    private static final class Events extends RunListener {
        private final JUnit4 tests;
        private final Listener listener;
        private boolean inTest;
        private boolean assumptionFailed;
        private Throwable failure;

        private Events(JUnit4 tests, Listener listener) {
            this.tests = tests;
            this.listener = listener;
        }

        static void run(org.junit.runner.Runner runner, JUnit4 tests, Listener listener) {
            RunNotifier notifier = new RunNotifier();
            notifier.addListener(new Events(tests, listener));
            runner.run(notifier);
        }

        @Override
        public void testStarted(Description test) {
            inTest = !isInitializationError(test);
            assumptionFailed = false;
            failure = null;
            if (inTest) {
                listener.started(tests.name(test), tests.name(test));
            }
        }

        @Override
        public void testFailure(Failure reported) {
            if (!inTest) {
                listener.classFailed(reported.getException());
            } else if (failure == null) {
                failure = reported.getException();
            }
        }

        @Override
        public void testAssumptionFailure(Failure reported) {
            assumptionFailed = true;
        }

        @Override
        public void testIgnored(Description test) {
            if (inTest) {
                assumptionFailed = true;
            } else {
                listener.started(tests.name(test), tests.name(test));
                listener.skipped();
            }
        }

        @Override
        public void testFinished(Description test) {
            if (inTest && assumptionFailed && failure == null) {
                listener.skipped();
            } else if (inTest) {
                listener.finished(failure);
            }
            inTest = false;
        }
    }
}
