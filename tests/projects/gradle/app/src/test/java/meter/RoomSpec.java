package meter;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.fail;

import org.junit.Test;
import org.junit.experimental.categories.Category;

public class RoomSpec {
    @Test
    public void hasAVolume() {
        assertEquals(30, Room.volume(2, 3, 5));
        assertEquals(28, units.Area.of(7, 4));
    }

    @Test
    public void runsAsGradleWouldRunIt() {
        assertEquals("square feet", System.getProperty("meter.unit"));
        assertEquals("exact", System.getenv("METER_MODE"));
    }

    @Test
    @Category(Slow.class)
    public void isInAnExcludedCategory() {
        fail();
    }
}
