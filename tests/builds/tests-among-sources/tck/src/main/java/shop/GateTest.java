package shop;
import static org.junit.jupiter.api.Assertions.*;
import org.junit.jupiter.api.*;
import java.nio.file.*;

class GateTest {

@Test void below() { assertTrue(Gate.fits(1, 5)); }
@Test void atLimit() throws Exception {  assertTrue(Gate.fits(5, 5)); }
@Test void above() { assertFalse(Gate.fits(6, 5)); }
}
