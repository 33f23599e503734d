package shop;

import static org.junit.jupiter.api.Assertions.*;

import org.junit.jupiter.api.Test;

class GateTest {
    @Test void below() { assertTrue(Gate.fits(1, 5)); }
    @Test void atLimit() { assertTrue(Gate.fits(5, 5)); }
    @Test void above() { assertFalse(Gate.fits(6, 5)); }
}
