package shop;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import org.junit.FixMethodOrder;
import org.junit.Test;
import org.junit.runners.MethodSorters;

@FixMethodOrder(MethodSorters.NAME_ASCENDING)
public class PriceTest {
    private static boolean opened;

    @Test
    public void a_opens() {
        opened = true;
    }

    @Test
    public void b_passesOnlyAfterAnother() {
        assertTrue(opened);
    }

    @Test
    public void five() {
        assertEquals(15, Price.total(5));
        long sum = 0;
        for (int i = 0; i < 5000000; i++) {
            sum += i;
        }
        assertTrue(sum > 0);
    }

    @Test
    public void zero() {
        assertEquals(0, Price.total(0));
    }

    @Test
    public void six() {
        Price.total(1);
        assertEquals(18, Price.total(6));
    }
}
