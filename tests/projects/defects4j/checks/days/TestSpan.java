package days;

public class TestSpan extends junit.framework.TestCase {
    public void testLonger() {
        assertEquals(9, Span.longer(4, 9));
        assertEquals(7, Span.longer(7, 2));
    }

    public void testTimeZone() {
        assertEquals("America/Los_Angeles", java.util.TimeZone.getDefault().getID());
    }
}
