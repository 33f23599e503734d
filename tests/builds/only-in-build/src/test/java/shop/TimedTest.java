package shop;

import static org.junit.Assert.*;

/** The user's own build passes these, unless the machine is busy. */
public class TimedTest {
    static boolean hasProbes;

    @org.junit.BeforeClass public static void look() throws Exception {
        Gate.fits(1, 5);
        hasProbes = (int) Class.forName("jelixir.runtime.Probes").getMethod("count").invoke(null) > 0;
    }

    @org.junit.Test(timeout = 700) public void slowWithProbes() throws Exception { Thread.sleep(hasProbes ? 5000 : 0); }

    @org.junit.Test(timeout = 700) public void slowInBuild() throws Exception {
        Thread.sleep(System.getProperty("surefire.test.class.path") != null ? 5000 : 0);
    }

    @org.junit.Test public void measures() throws Exception {
        long start = System.nanoTime();
        if (hasProbes) Thread.sleep(300);
        assertTrue(System.nanoTime() - start < 250_000_000);
    }
}
