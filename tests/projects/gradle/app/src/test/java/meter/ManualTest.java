package meter;

public class ManualTest {
    @org.junit.Test
    public void isNotSelected() {
        throw new AssertionError();
    }
}
