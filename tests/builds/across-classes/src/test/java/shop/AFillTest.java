package shop;

public class AFillTest {
    @org.junit.Test public void fills() {
        Stock.add(4);
        org.junit.Assert.assertFalse(Stock.isFull());
    }
}
