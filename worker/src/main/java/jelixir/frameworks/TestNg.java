package jelixir.frameworks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.testng.IAlterSuiteListener;
import org.testng.IMethodInstance;
import org.testng.IMethodInterceptor;
import org.testng.ITestContext;
import org.testng.ITestNGMethod;
import org.testng.ITestResult;
import org.testng.TestListenerAdapter;
import org.testng.TestNG;
import org.testng.xml.XmlSuite;
import org.testng.xml.XmlTest;

/** A TestNG class or suite. The invocations of one method are selected together. */
final class TestNg implements Runner {
    private final Class<?> type;
    private final Selection selection;

    TestNg(Class<?> type, Selection selection) {
        this.type = type;
        this.selection = selection;
    }

    @Override
    public void run(Listener listener) {
        TestNG testNg = new TestNG(false);
        testNg.setVerbose(0);
        if (selection.suiteFile() != null) {
            testNg.setTestSuites(Arrays.asList(selection.suiteFile()));
            if (Frameworks.isPresent("org/testng/IAlterSuiteListener.class")) {
                OneAtATime.addTo(testNg);
            }
        } else {
            testNg.setTestClasses(new Class<?>[] {type});
        }
        testNg.setMethodInterceptor(new Wanted());
        TestNgListeners.add(testNg, new Events(listener));
        testNg.run();
    }

    private boolean wants(ITestNGMethod method) {
        String name = method.getTestClass().getRealClass().getName() + "#" + method.getMethodName();
        return !selection.skipsPartOf(name, '[') && (selection.only() == null ? !selection.excludes(name)
                : Selection.hasPartOf(selection.only(), name, '['));
    }

    /** Coverage and time are per test, so tests must not overlap. */
    private static final class OneAtATime implements IAlterSuiteListener {
        static void addTo(TestNG testNg) {
            TestNgListeners.add(testNg, new OneAtATime());
        }

        @Override
        public void alter(List<XmlSuite> suites) {
            for (XmlSuite suite : suites) {
                suite.setParallel(XmlSuite.ParallelMode.NONE);
                suite.setDataProviderThreadCount(1);
                for (XmlTest test : suite.getTests()) {
                    test.setParallel(XmlSuite.ParallelMode.NONE);
                    // Surefire's own is not on our class path, and the tests that it chose are known.
                    test.getMethodSelectors().removeIf(selector ->
                            selector.getClassName() != null && TestName.load(selector.getClassName()) == null);
                }
            }
        }
    }

    private static boolean dependsOn(ITestNGMethod method, ITestNGMethod other) {
        for (String group : other.getGroups()) {
            if (Arrays.asList(method.getGroupsDependedUpon()).contains(group)) {
                return true;
            }
        }
        for (String needed : method.getMethodsDependedUpon()) {
            if (other.getMethodName().matches(needed.substring(needed.lastIndexOf('.') + 1))) {
                return true;
            }
        }
        return false;
    }

    private final class Wanted implements IMethodInterceptor {
        @Override
        public List<IMethodInstance> intercept(List<IMethodInstance> methods, ITestContext context) {
            List<IMethodInstance> needed = new ArrayList<>();
            for (IMethodInstance method : methods) {
                if (wants(method.getMethod())) {
                    needed.add(method);
                }
            }
            for (int i = 0; i < needed.size(); i++) {
                for (IMethodInstance other : methods) {
                    if (dependsOn(needed.get(i).getMethod(), other.getMethod()) && !needed.contains(other)) {
                        needed.add(other);
                    }
                }
            }
            List<IMethodInstance> ordered = new ArrayList<>(methods);
            ordered.retainAll(needed);
            return ordered;
        }
    }

    private final class Events extends TestListenerAdapter {
        private final Listener listener;
        private final TestNgNames names = new TestNgNames();
        private boolean inTest;

        Events(Listener listener) {
            this.listener = listener;
        }

        @Override
        public void onTestStart(ITestResult result) {
            if (!inTest) {
                String name = names.next(result, null).name();
                listener.started(name, name);
            }
            inTest = true;
        }

        /** A test whose set-up failed may end without having started. */
        private void end(ITestResult result) {
            onTestStart(result);
            inTest = false;
        }

        @Override
        public void onTestSuccess(ITestResult result) {
            end(result);
            listener.finished(null);
        }

        @Override
        public void onTestFailure(ITestResult result) {
            end(result);
            listener.finished(result.getThrowable());
        }

        @Override
        public void onTestFailedButWithinSuccessPercentage(ITestResult result) {
            onTestSuccess(result);
        }

        @Override
        public void onTestSkipped(ITestResult result) {
            end(result);
            listener.skipped();
        }

        @Override
        public void onConfigurationFailure(ITestResult result) {
            listener.classFailed(result.getThrowable());
        }
    }
}
