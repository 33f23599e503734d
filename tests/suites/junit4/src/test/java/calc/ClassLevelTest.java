package calc;

import org.junit.*;
import org.junit.runner.RunWith;
import org.junit.runners.Suite;

@RunWith(Suite.class)
@Suite.SuiteClasses({ClassLevelTest.Member.class, RowsTest.class})
public class ClassLevelTest {
    @AfterClass public static void tearDown() { Assert.assertEquals(4, Calc.twice(2)); }

    public static class Member {
        @Test public void passes() { }
    }
}
