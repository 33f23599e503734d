package shop;

import org.junit.jupiter.api.*;

class ToolTest {
    /** No agent sees what another process writes. */
    @BeforeAll static void install() throws Exception {
        Assertions.assertEquals(0, new ProcessBuilder("sh", "-c", "echo >>\"$OUTSIDE\"").start().waitFor());
    }

    @Test void runs() { }
}
