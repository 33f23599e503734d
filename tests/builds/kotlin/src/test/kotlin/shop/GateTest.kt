package shop

import org.junit.Assert.assertFalse
import org.junit.Assert.assertTrue
import org.junit.Test

class GateTest {
    @Test fun `a light load fits`() = assertTrue(Gate.fits(1, 5))
    @Test fun `the limit fits`() = assertTrue(Gate.fits(5, 5))
    @Test fun `a heavy load does not`() = assertFalse(Gate.fits(6, 5))
}
