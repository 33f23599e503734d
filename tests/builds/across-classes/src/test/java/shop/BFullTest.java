package shop;

import static org.junit.Assert.*;

public class BFullTest {
    @org.junit.Test public void isFull() {
        Stock.add(1);
        assertEquals(5, Stock.count());
        assertTrue(Stock.isFull());
        Stock.add(1);
        assertTrue(Stock.isFull());
    }
}
