package calc;

import static org.testng.Assert.*;

import org.testng.SkipException;
import org.testng.annotations.*;

public class CalcTest {
    private Calc calc;

    @DataProvider Object[][] numbers() { return new Object[][] {{1}, {5}}; }
    @Test public void opens() { calc = new Calc(); }
    @Test(dependsOnMethods = "opens") public void twice() { assertEquals(calc.twice(4), 8); }
    @Test(dataProvider = "numbers") public void rows(int n) { assertEquals(new Calc().twice(n), 2 * n); }
    @Test public void skips() { throw new SkipException("not today"); }
    @Test(groups = "slow") public void slow() { fail(); }
}
