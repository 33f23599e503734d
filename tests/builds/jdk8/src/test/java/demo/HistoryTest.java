package demo;

import static org.junit.Assert.*;

import java.util.Arrays;

public class HistoryTest {
    @org.junit.Test public void latest() {
        assertEquals(System.getProperty("wanted.java"), System.getProperty("java.specification.version"));
        assertEquals("c", History.latest(Arrays.asList("a", "b", "c")));
        assertEquals("b", History.latest(Arrays.asList("a", "b")));
        assertEquals("demo", History.class.getPackage().getName());
    }

    @org.junit.Test public void only() {
        assertEquals("z", History.latest(Arrays.asList("z")));
    }
}
