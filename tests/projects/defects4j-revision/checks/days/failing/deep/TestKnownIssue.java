package days.failing.deep;

public class TestKnownIssue extends junit.framework.TestCase {
    public void testIsExcluded() {
        fail();
    }
}
