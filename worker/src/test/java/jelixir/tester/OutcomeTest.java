package jelixir.tester;

import static org.junit.Assert.assertEquals;

import java.util.List;
import jelixir.runtime.Guard;
import org.junit.Test;

public final class OutcomeTest {
    private static final String NAME = "shop.TillTest#fee";

    private final Outcome outcome = new Outcome(new Subject(List.of(), NAME, false, false), null);

    private void run(String name, Throwable failure) {
        outcome.started(name, name);
        outcome.finished(failure);
    }

    @Test
    public void onlyItsOwnTestCounts() {
        run("shop.TillTest#earlier", new AssertionError());
        assertEquals(Outcome.Result.ABSENT, outcome.result());
        run(NAME, null);
        assertEquals(Outcome.Result.PASSED, outcome.result());
    }

    @Test
    public void invocationsStandForATestThatIsNotReported() {
        run(NAME + "[0]", null);
        assertEquals(Outcome.Result.PASSED, outcome.result());
        run(NAME + "[1]", new AssertionError());
        assertEquals(Outcome.Result.FAILED, outcome.result());
        run(NAME, null);
        assertEquals(Outcome.Result.PASSED, outcome.result());
    }

    @Test
    public void aSetUpFailsTheTest() {
        outcome.classFailed(new IllegalStateException());
        assertEquals(Outcome.Result.FAILED, outcome.result());
    }

    @Test
    public void aTearDownDoesNot() {
        run(NAME, null);
        outcome.classFailed(new IllegalStateException());
        assertEquals(Outcome.Result.PASSED, outcome.result());
    }

    @Test
    public void aCandidateCannotPassATestByHavingItSkipped() {
        outcome.started(NAME, NAME);
        outcome.skipped();
        assertEquals(Outcome.Result.FAILED, outcome.result());
    }

    @Test
    public void aStopOverrulesATestThatSwallowedIt() {
        run(NAME, null);
        outcome.stopped(Guard.endless());
        assertEquals("over_limit", outcome.result().word);
        outcome.stopped(new Guard.Stop("the test calls System.exit(0)"));
        assertEquals("failed", outcome.result().word);
    }
}
