package shop.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.File;
import java.util.Properties;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import shop.core.Item;

class BillCheck {
    @Test
    void addsTheLines() {
        assertEquals(41, Bill.sum(new Item(7, 3, 0), new Item(4, 5, 1)));
    }

    @Test
    void runsAsSurefireWouldRunIt() throws Exception {
        assertEquals("yes", System.getProperty("shop.late"));
        assertEquals("corner shop", System.getProperty("shop.name"));
        assertEquals("north", System.getProperty("shop.region"));
        assertEquals("always", System.getenv("SHOP_OPEN"));
        assertEquals("till", new File("").getAbsoluteFile().getName());
        assertTrue(Bill.class.desiredAssertionStatus());
        Properties filtered = new Properties();
        filtered.load(getClass().getResourceAsStream("/shop.properties"));
        assertEquals(System.getProperty("basedir"), filtered.getProperty("home"));
    }

    @Test
    @Tag("slow")
    void isInAnExcludedGroup() {
        fail();
    }
}
