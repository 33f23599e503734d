package jelixir.frameworks;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.Test;
import org.testng.SkipException;
import org.testng.annotations.AfterClass;
import org.testng.annotations.AfterMethod;
import org.testng.annotations.BeforeClass;
import org.testng.annotations.BeforeMethod;
import org.testng.annotations.BeforeSuite;
import org.testng.annotations.DataProvider;

public final class DirectTestNgTest {
    private static final List<String> EVENTS = new ArrayList<>();

    /** What the subclass inherits. */
    public abstract static class Base {
        @BeforeClass
        public final void open() {
            EVENTS.add("open");
        }

        @AfterMethod(alwaysRun = true)
        public final void after() {
            EVENTS.add("after");
        }
    }

    /** Tests that run directly, and some that do not. */
    public static final class Sample extends Base {
        @BeforeMethod
        public void before() {
            EVENTS.add("before");
        }

        @AfterClass
        public void close() {
            EVENTS.add("close");
        }

        @DataProvider(name = "numbers")
        public Object[][] rows() {
            return new Object[][] {{1}, {2}};
        }

        @org.testng.annotations.Test
        public void passes() {
            EVENTS.add("passes");
        }

        @org.testng.annotations.Test(description = "any")
        public void fails() {
            throw new IllegalStateException("no");
        }

        @org.testng.annotations.Test
        public void skips() {
            throw new SkipException("not now");
        }

        @org.testng.annotations.Test(dataProvider = "numbers")
        public void row(int number) {
            EVENTS.add("row " + number);
        }

        @org.testng.annotations.Test(invocationCount = 2)
        public void repeats() {
            EVENTS.add("repeats");
        }

        @org.testng.annotations.Test(expectedExceptions = IllegalStateException.class)
        public void expects() {
            throw new IllegalStateException();
        }
    }

    /** A set-up that only TestNG knows when to run. */
    public static final class OfSuite {
        @BeforeSuite
        public void start() {
            EVENTS.add("start");
        }

        @org.testng.annotations.Test
        public void passes() {
            EVENTS.add("passes");
        }
    }

    private static final class Log implements Listener {
        @Override
        public void started(String name, String id) {
            EVENTS.add("started " + name.substring(name.indexOf('#')));
        }

        @Override
        public void finished(Throwable failure) {
            EVENTS.add("finished " + failure);
        }

        @Override
        public void skipped() {
            EVENTS.add("skipped");
        }

        @Override
        public void classFailed(Throwable failure) {
            EVENTS.add("class failed " + failure);
        }
    }

    private static String nameOf(String method) {
        return Sample.class.getName() + "#" + method;
    }

    private static String eventsOf(Runner runner) throws Throwable {
        EVENTS.clear();
        runner.run(new Log());
        return String.join(", ", EVENTS);
    }

    @Test
    public void aPlainTestRunsAsUnderTestNg() throws Throwable {
        for (String method : List.of("passes", "fails", "skips")) {
            Selection selection = new Selection(Sample.class.getName(), Set.of(nameOf(method)), Set.of(), null, null);
            assertEquals(eventsOf(new TestNg(Sample.class, selection)),
                    eventsOf(DirectTestNg.of(Sample.class, nameOf(method))));
        }
    }

    @Test
    public void oneRowRunsWithoutTheOthers() throws Throwable {
        assertEquals("open, before, started #row[1], row 2, finished null, after, close",
                eventsOf(DirectTestNg.of(Sample.class, nameOf("row[1]"))));
        assertEquals("open, close", eventsOf(DirectTestNg.of(Sample.class, nameOf("row[2]"))));
    }

    @Test
    public void whatOnlyTestNgCanDoIsLeftToIt() throws Throwable {
        for (String method : List.of("repeats", "expects", "row", "passes[0]", "absent")) {
            assertNull(method, DirectTestNg.of(Sample.class, nameOf(method)));
        }
        assertNull(DirectTestNg.of(OfSuite.class, OfSuite.class.getName() + "#passes"));
    }
}
