package shop;

public class AWarmTest {
    @org.junit.Test public void loads() {
        Rates.load();
        org.junit.Assert.assertEquals(3, Rates.of(0));
    }
}
