package calc;

import java.util.*;
import org.junit.*;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;

@RunWith(RowsTest.Backwards.class)
public class RowsTest {
    /** As a parallel run may have them. */
    public static class Backwards extends Parameterized {
        public Backwards(Class<?> type) throws Throwable {
            super(type);
            Deque<Runnable> rows = new ArrayDeque<>();
            setScheduler(new org.junit.runners.model.RunnerScheduler() {
                @Override public void schedule(Runnable row) { rows.push(row); }
                @Override public void finished() { while (!rows.isEmpty()) rows.pop().run(); }
            });
        }
    }

    @Parameterized.Parameter(0) public int n;
    @Parameterized.Parameter(1) public Object label;

    @Parameterized.Parameters(name = "{1}")
    public static List<Object[]> rows() {
        return Arrays.asList(new Object[] {1, System.nanoTime()}, new Object[] {5, new Object()});
    }

    @Test public void twice() { Assert.assertEquals(2 * n, Calc.twice(n)); }
}
