package calc;

import static org.junit.jupiter.api.Assertions.*;

import org.junit.jupiter.api.*;

class PlainTest {
    private static Calc calc;
    private int n;

    @BeforeAll static void open() { calc = new Calc(); }
    @BeforeEach void choose() { n += 4; }
    @AfterEach void check() { assertEquals(8, n); }
    @Test @Timeout(600) @DisplayName("twice four") void twice() { n = calc.twice(n); }
    @Test void hasItsOwnJvm() { n = 8; assertNull(System.setProperty("used", "yes")); }
}
