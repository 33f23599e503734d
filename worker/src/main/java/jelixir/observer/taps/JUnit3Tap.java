package jelixir.observer.taps;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jelixir.frameworks.Names;
import jelixir.frameworks.TestName;
import jelixir.observer.Tap;
import jelixir.observer.TestLog;
import junit.extensions.TestDecorator;
import junit.framework.Test;
import junit.framework.TestCase;
import junit.framework.TestSuite;

/** Follows a TestResult, which also hears of a JUnit 3 test before JUnit 4 does. */
public final class JUnit3Tap implements Tap {
    private static final Pattern CLASS_NAME = Pattern.compile("(?:in|Class) ([\\w.$]+)");

    private final TestLog log;
    private final Names names = new Names();
    /** By the thread of a running test. */
    private final Map<Object, Throwable> failures = new ConcurrentHashMap<>();

    public JUnit3Tap(TestLog log) {
        this.log = log;
    }

    @Override
    public void on(String method, Object source, Object first, Object second) {
        Test test = (Test) first;
        Object key = Thread.currentThread();
        boolean isWarning = test.getClass().getEnclosingClass() == TestSuite.class;
        if (method.equals("startTest") && test instanceof TestCase && !isWarning) {
            String className = test.getClass().getName();
            String label = String.valueOf(((TestCase) test).getName());
            log.started(source, key, TestName.of(names.once(label + "(" + className + ")", className), className));
        } else if (method.equals("endTest")) {
            log.finished(key, failures.remove(key));
        } else if (second != null && log.isOpen(key)) {
            failures.putIfAbsent(key, (Throwable) second);
        } else if (second != null && isWarning) {
            Matcher named = CLASS_NAME.matcher(String.valueOf(((Throwable) second).getMessage()));
            log.classFailed(named.find() ? named.group(1) : TestSuite.class.getName(), (Throwable) second);
        } else if (second != null) {
            log.classFailed(firstClass(test), (Throwable) second);
        }
    }

    private static String firstClass(Test test) {
        if (test instanceof TestDecorator) {
            return firstClass(((TestDecorator) test).getTest());
        }
        return test instanceof TestSuite && ((TestSuite) test).testCount() > 0
                ? firstClass(((TestSuite) test).testAt(0)) : test.getClass().getName();
    }
}
