package shop;

public class BColdTest {
    @org.junit.Test public void looksUp() {
        org.junit.Assert.assertEquals(5, Rates.of(1));
    }
}
