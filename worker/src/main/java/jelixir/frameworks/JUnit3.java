package jelixir.frameworks;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import jelixir.instrument.SuiteMethods;
import junit.extensions.TestDecorator;
import junit.framework.AssertionFailedError;
import junit.framework.Test;
import junit.framework.TestCase;
import junit.framework.TestResult;
import junit.framework.TestSuite;

/** JUnit 3 classes and suite() methods. JUnit 4's own filter cannot reach into nested or decorated suites. */
final class JUnit3 implements Runner {
    private final Class<?> type;
    private final Selection selection;
    /** The one selected method, if it can be run without making an object for each of the others. */
    private final String loneMethod;

    JUnit3(Class<?> type, Selection selection) {
        this.type = type;
        this.selection = selection;
        String only = selection.lone();
        String prefix = type.getName() + "#";
        boolean lone = only != null && only.startsWith(prefix) && !only.endsWith("]")
                && (suiteMethod(type) == null || SuiteMethods.onlyListsItsClass(type));
        loneMethod = lone ? only.substring(prefix.length()) : null;
    }

    static boolean accepts(Class<?> type) {
        return TestCase.class.isAssignableFrom(type) || suiteMethod(type) != null;
    }

    static Method suiteMethod(Class<?> type) {
        try {
            Method suite = type.getMethod("suite");
            boolean fits = Modifier.isStatic(suite.getModifiers())
                    && Test.class.isAssignableFrom(suite.getReturnType());
            return fits ? suite : null;
        } catch (NoSuchMethodException e) {
            return null;
        }
    }

    @Override
    public void run(Listener listener) throws Throwable {
        Run run = new Run(listener);
        Test wanted = run.prune(create());
        if (wanted != null) {
            wanted.run(run);
        }
    }

    private Test create() throws Throwable {
        if (loneMethod != null) {
            return TestSuite.createTest(type, loneMethod);
        }
        Method suite = suiteMethod(type);
        try {
            return suite == null ? new TestSuite(type) : (Test) suite.invoke(null);
        } catch (InvocationTargetException e) {
            throw e.getCause();
        }
    }

    /** JUnit reports a class that it cannot use as a failing test of its own. */
    private static boolean isWarning(Test test) {
        return test.getClass().getEnclosingClass() == TestSuite.class;
    }

    private final class Run extends TestResult {
        private final Listener listener;
        private final Names numbering = new Names();
        private final Map<Test, String> names = new IdentityHashMap<>(2);
        private boolean inTest;
        private Throwable failure;

        Run(Listener listener) {
            this.listener = listener;
        }

        /** Null if nothing in `test` is wanted. Decorators and subclasses of TestSuite stay whole. */
        Test prune(Test test) {
            if (test instanceof TestSuite) {
                TestSuite suite = (TestSuite) test;
                TestSuite kept = new TestSuite();
                for (Test child : Collections.list(suite.tests())) {
                    Test wanted = prune(child);
                    if (wanted != null) {
                        kept.addTest(wanted);
                    }
                }
                return kept.testCount() == 0 ? null : suite.getClass() == TestSuite.class ? kept : suite;
            }
            if (test instanceof TestDecorator) {
                return prune(((TestDecorator) test).getTest()) == null ? null : test;
            }
            return test instanceof TestCase && !wants((TestCase) test) ? null : test;
        }

        private boolean wants(TestCase test) {
            return isWarning(test) || selection.wants(name(test), name(test));
        }

        private String name(Test test) {
            String name = names.get(test);
            if (name == null) {
                name = test instanceof TestCase
                        ? numbering.next(test.getClass().getName(), String.valueOf(((TestCase) test).getName()))
                        : numbering.once(test.toString(), type.getName());
                names.put(test, name);
            }
            return name;
        }

        @Override
        protected void run(TestCase test) {
            if (wants(test)) {
                super.run(test);
            }
        }

        @Override
        public void startTest(Test test) {
            inTest = !isWarning(test);
            failure = null;
            if (inTest) {
                listener.started(name(test), name(test));
            }
        }

        @Override
        public void addError(Test test, Throwable error) {
            if (!inTest) {
                listener.classFailed(error);
            } else if (failure == null) {
                failure = error;
            }
        }

        @Override
        public void addFailure(Test test, AssertionFailedError error) {
            addError(test, error);
        }

        @Override
        public void endTest(Test test) {
            if (inTest) {
                listener.finished(failure);
            }
            inTest = false;
        }
    }
}
