package calc;

import org.junit.*;

public class SetUpTest {
    @BeforeClass public static void setUp() { Assert.assertEquals(4, Calc.twice(2)); }
    @Test public void hidden() { }
}
