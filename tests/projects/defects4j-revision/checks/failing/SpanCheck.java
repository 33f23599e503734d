package failing;

public class SpanCheck extends junit.framework.TestCase {
    public void testLonger() {
        assertEquals(3, days.Span.longer(3, 1));
    }
}
