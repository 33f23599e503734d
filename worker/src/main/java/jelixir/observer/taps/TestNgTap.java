package jelixir.observer.taps;

import java.io.IOException;
import java.io.UncheckedIOException;
import jelixir.frameworks.TestNgListeners;
import jelixir.frameworks.TestNgNames;
import jelixir.observer.Tap;
import jelixir.observer.TestLog;
import org.testng.ITestContext;
import org.testng.ITestResult;
import org.testng.TestListenerAdapter;
import org.testng.TestNG;

/** Adds a listener to each run of TestNG. */
public final class TestNgTap implements Tap {
    private final TestLog log;

    public TestNgTap(TestLog log) {
        this.log = log;
    }

    @Override
    public void on(String method, Object source, Object first, Object second) {
        // That is how its engine for the JUnit Platform finds tests.
        if (!Boolean.getBoolean("testng.mode.dryrun")) {
            TestNgListeners.add((TestNG) source, new Events());
        }
    }

    private final class Events extends TestListenerAdapter {
        private final TestNgNames names = new TestNgNames();
        private volatile String suiteFile;

        @Override
        public void onStart(ITestContext context) {
            try {
                suiteFile = log.keep(".xml", context.getSuite().getXmlSuite().toXml());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        /** A test whose set-up failed may end without having started. */
        @Override
        public void onTestStart(ITestResult result) {
            if (!log.isOpen(Thread.currentThread())) {
                log.started(this, Thread.currentThread(), names.next(result, suiteFile));
            }
        }

        @Override
        public void onTestSuccess(ITestResult result) {
            onTestStart(result);
            log.finished(Thread.currentThread(), null);
        }

        @Override
        public void onTestFailure(ITestResult result) {
            onTestStart(result);
            log.finished(Thread.currentThread(), result.getThrowable());
        }

        @Override
        public void onTestFailedButWithinSuccessPercentage(ITestResult result) {
            onTestSuccess(result);
        }

        @Override
        public void onTestSkipped(ITestResult result) {
            onTestStart(result);
            log.skipped(Thread.currentThread());
        }

        @Override
        public void onConfigurationFailure(ITestResult result) {
            log.classFailed(TestNgNames.className(result), result.getThrowable());
        }
    }
}
