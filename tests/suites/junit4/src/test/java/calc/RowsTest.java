package calc;

import java.util.*;
import org.junit.*;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;

@RunWith(Parameterized.class)
public class RowsTest {
    @Parameterized.Parameter(0) public int n;
    @Parameterized.Parameter(1) public Object label;

    @Parameterized.Parameters(name = "{1}")
    public static List<Object[]> rows() {
        return Arrays.asList(new Object[] {1, System.nanoTime()}, new Object[] {5, new Object()});
    }

    @Test public void twice() { Assert.assertEquals(2 * n, Calc.twice(n)); }
}
