package jelixir.tester;

import static org.junit.Assert.assertEquals;

import com.grack.nanojson.JsonObject;
import jelixir.runtime.Guard;
import org.junit.Before;
import org.junit.Test;

public final class LimitsTest {
    private final Limits limits = new Limits(JsonObject.builder().value("steps", 100)
            .value("steps_past_failure", 9999).value("assertions", 1)
            .value("failing_frame", "shop.TillTest#fee:20").done());

    private static StackTraceElement[] at(String method, int line) {
        return new StackTraceElement[] {new StackTraceElement("shop.Till", "fee", null, 99),
            new StackTraceElement("shop.TillTest", method, null, line)};
    }

    @Before
    public void startRun() {
        Guard.start(limits.steps, null);
    }

    @Test
    public void onlyALaterLineOfTheSameMethodIsPastTheFailure() {
        assertEquals(9999, limits.extend(at("fee", 21), false));
        assertEquals(0, limits.extend(at("helper", 21), false));
    }

    @Test
    public void oneMoreAssertionThatHoldsIsPastTheFailure() {
        Guard.asserted();
        assertEquals(0, limits.extend(at("fee", 20), false));
        Guard.asserted();
        assertEquals(9999, limits.extend(at("fee", 20), false));
    }

    @Test
    public void aRunGoesOnWhileItAssertsOnlyIfTheEngineAllows() {
        Limits patient = new Limits(JsonObject.builder().value("steps_while_asserting", 50).done());
        Guard.recount(700, 100);
        assertEquals(750, patient.extend(at("fee", 20), true));
        assertEquals(0, patient.extend(at("fee", 20), false));
        assertEquals(0, limits.extend(at("fee", 20), true));
    }
}
