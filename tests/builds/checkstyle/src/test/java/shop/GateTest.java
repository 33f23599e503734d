package shop;

import static org.junit.Assert.*;

public class GateTest {
    @org.junit.Test public void below() { assertTrue(Gate.fits(1, 5)); }
    @org.junit.Test public void atLimit() { assertTrue(Gate.fits(5, 5)); }
    @org.junit.Test public void above() { assertFalse(Gate.fits(6, 5)); }
}
