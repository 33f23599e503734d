package calc;

import static org.junit.jupiter.api.Assertions.*;
import static org.mockito.Mockito.*;

import java.util.stream.*;
import org.junit.jupiter.api.*;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShapesTest {
    @ParameterizedTest @ValueSource(ints = {1, 5}) void rows(int n) { assertEquals(2 * n, new Calc().twice(n)); }
    @Test @Disabled void disabled() { fail(); }
    @Test void assumes() { Assumptions.assumeTrue(false); }
    @Test @Tag("slow") void slow() { fail(); }
    @Test void hasItsOwnJvm() { assertNull(System.setProperty("used", "yes")); }

    @TestFactory Stream<DynamicTest> dynamic() {
        return Stream.of(0, 3).map(n -> DynamicTest.dynamicTest("n", () -> assertEquals(2 * n, new Calc().twice(n))));
    }

    @Test void mocks() {
        Calc calc = mock(Calc.class);
        when(calc.twice(2)).thenReturn(new Calc().twice(2));
        assertEquals(4, calc.twice(2));
    }

    @Nested class Inner {
        @Test void nested() { assertEquals(2, new Calc().twice(1)); }
    }
}
