package jelixir.frameworks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.testng.IMethodInstance;
import org.testng.IMethodInterceptor;
import org.testng.ITestContext;
import org.testng.ITestNGListener;
import org.testng.ITestNGMethod;
import org.testng.ITestResult;
import org.testng.TestListenerAdapter;
import org.testng.TestNG;

/** TestNG classes. The invocations of one method are selected together. */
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
        testNg.setTestClasses(new Class<?>[] {type});
        testNg.setMethodInterceptor(new Wanted());
        testNg.addListener((ITestNGListener) new Events(listener));
        testNg.run();
    }

    private boolean wants(ITestNGMethod method) {
        String name = type.getName() + "#" + method.getMethodName();
        if (selection.only() != null) {
            return selection.only().equals(name) || selection.only().startsWith(name + "[");
        }
        List<String> groups = Arrays.asList(method.getGroups());
        return !selection.skipsPartOf(name, '[') && !selection.excludes(name)
                && (selection.groups().isEmpty() || GroupExpression.anyMatches(selection.groups(), groups))
                && !GroupExpression.anyMatches(selection.excludedGroups(), groups);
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
        private final Names names = new Names();
        private boolean inTest;

        Events(Listener listener) {
            this.listener = listener;
        }

        @Override
        public void onTestStart(ITestResult result) {
            if (!inTest) {
                String label = result.getMethod().getMethodName() + (result.getParameters().length > 0 ? "[" : "");
                String name = names.next(type.getName(), label);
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
