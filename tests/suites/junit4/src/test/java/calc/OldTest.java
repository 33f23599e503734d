package calc;

import junit.extensions.TestSetup;
import junit.framework.*;

public class OldTest extends TestCase {
    private static boolean ready;

    public static Test suite() {
        TestSuite outer = new TestSuite();
        outer.addTest(new TestSetup(new TestSuite(OldTest.class)) {
            protected void setUp() { ready = true; }
        });
        return outer;
    }

    public void testIsSetUp() { assertTrue(ready); }
    public void testTwice() { assertEquals(ready ? 6 : -1, Calc.twice(3)); }
}
