package jelixir.runtime;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertTrue;

import org.junit.After;
import org.junit.Test;

public class TwistTest {
    @After
    public void endTrace() {
        Trace.finish();
    }

    @Test
    public void onlyTheChosenVisitIsAltered() {
        Trace.start(0);
        Trace.twist(Twist.FLIP, 2);
        assertTrue(Trace.$saw(true));
        assertFalse(Trace.$saw(true));
        assertTrue(Trace.$saw(true));
    }

    @Test
    public void aValueKeepsItsType() {
        Trace.start(0);
        Trace.twist(Twist.DOWN, 0);
        assertEquals(Long.MAX_VALUE - 1, Trace.$saw(Long.MAX_VALUE));
        assertEquals((byte) 6, Trace.$saw((byte) 7));
        assertEquals('a', Trace.$saw('b'));
        assertEquals(0.5f, Trace.$saw(1.5f), 0);
        assertEquals("a", Trace.$saw("ab"));
        assertEquals("", Trace.$saw(""));
        assertNull(Trace.$saw((String) null));
    }
}
