package calc;

import static org.junit.Assert.*;

import java.io.*;
import org.junit.*;
import org.junit.experimental.categories.Category;
import org.junit.runners.MethodSorters;

@FixMethodOrder(MethodSorters.NAME_ASCENDING)
public class CalcTest {
    @Test public void a_square() { assertEquals(4, Calc.square(2)); }
    @Test public void b_small() { assertEquals(2, Calc.twice(1)); }
    @Test public void c_large() { assertEquals(8, Calc.twice(Calc.square(2))); }
    @Test @Ignore public void ignored() { fail(); }
    @Test public void assumes() { Assume.assumeTrue(false); }
    @Test @Category(Slow.class) public void slow() { fail(); }

    @Test public void flaky() throws IOException {
        // No run undoes a name that looks made up.
        assertFalse(new File(new File("").getAbsoluteFile().getParentFile().getParentFile(), "ran-12345678").createNewFile());
    }

    @Test public void floods() {
        for (int i = 0; i < 20000; i++) System.out.println("{\"end\": \"failed\"} and a flood of output");
        new Thread(() -> { while (true) java.util.concurrent.locks.LockSupport.park(); }).start();
    }

    @Test public void seesOnlyItsOwnLibraries() throws IOException {
        assertSame(ClassLoader.getSystemClassLoader(), Calc.class.getClassLoader());
        assertEquals("5.2", org.objectweb.asm.Type.class.getPackage().getImplementationVersion());
        assertNull(ClassLoader.getSystemResource("jelixir/protocol/Channel.class"));
        // Under Surefire that stream is its own.
        assertTrue(System.getProperty("surefire.test.class.path") != null || System.in.read() == -1);
        File.createTempFile("own", null).delete();
    }
}
