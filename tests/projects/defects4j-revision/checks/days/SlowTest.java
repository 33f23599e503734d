package days;

public class SlowTest extends junit.framework.TestCase {
    public void testIsNotIncluded() {
        fail();
    }
}
