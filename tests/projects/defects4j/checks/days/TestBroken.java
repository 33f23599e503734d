package days;

public class TestBroken extends junit.framework.TestCase {
    public void testIsExcluded() {
        fail();
    }
}
