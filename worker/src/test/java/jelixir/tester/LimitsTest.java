package jelixir.tester;

import static org.junit.Assert.assertEquals;

import com.grack.nanojson.JsonObject;
import jelixir.runtime.Guard;
import jelixir.runtime.Switch;
import org.junit.Before;
import org.junit.Test;

public final class LimitsTest {
    private static final int SITE = 3;

    private final Limits limits = new Limits(JsonObject.builder().value("steps", 100).value("steps_past_site", 1000)
            .value("steps_past_failure", 9999).value("few_visits", 2).value("assertions", 1)
            .value("failing_frame", "shop.TillTest#fee:20").done());

    private static StackTraceElement[] at(String method, int line) {
        return new StackTraceElement[] {new StackTraceElement("shop.Till", "fee", null, 99),
            new StackTraceElement("shop.TillTest", method, null, line)};
    }

    @Before
    public void startRun() {
        Switch.turnOn(1, SITE);
        Guard.start(limits.steps, null);
        Guard.recount(400, limits.steps);
    }

    @Test
    public void aRunThatHasLeftItsSiteGetsMoreInStages() {
        assertEquals(800, limits.extend(at("fee", 20), 0));
        Guard.recount(900, 0);
        assertEquals(1000, limits.extend(at("fee", 20), 0));
        assertEquals(1500, limits.extend(at("fee", 20), 1500));
    }

    @Test
    public void aRunThatLoopsThroughItsSiteGetsNoMore() {
        Switch.$at(SITE);
        Switch.$at(SITE + 1);
        assertEquals(800, limits.extend(at("fee", 20), 0));
        Switch.$at(SITE);
        assertEquals(0, limits.extend(at("fee", 20), 1500));
    }

    @Test
    public void onlyALaterLineOfTheSameMethodIsPastTheFailure() {
        assertEquals(9999, limits.extend(at("fee", 21), 0));
        assertEquals(800, limits.extend(at("helper", 21), 0));
    }

    @Test
    public void oneMoreAssertionThatHoldsIsPastTheFailure() {
        Guard.asserted();
        assertEquals(800, limits.extend(at("fee", 20), 0));
        Guard.asserted();
        assertEquals(9999, limits.extend(at("fee", 20), 0));
    }
}
