package shop;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import org.junit.Test;

public class CouponsTest {
    @Test
    public void takesPercentOff() {
        assertEquals(900, Coupons.price(1000, "save10"));
    }

    @Test
    public void ignoresSpaces() {
        assertEquals("SAVE10", Coupons.normalise(" save10\n"));
    }

    @Test
    public void capsTheDiscount() {
        assertEquals(50, Coupons.percent("SAVE80"));
    }

    @Test
    public void namesAnUnknownCoupon() {
        Exception refusal = assertThrows(IllegalArgumentException.class, () -> Coupons.percent("FREE"));
        assertEquals("Unknown coupon FREE", refusal.getMessage());
    }
}
