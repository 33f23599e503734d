package jelixir.instrument;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.util.function.IntUnaryOperator;
import jelixir.runtime.Guard;
import jelixir.runtime.Watches;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public final class StepCountersTest {
    private static final int TURNS = 100_000;
    private static final long STEP_LIMIT = 5_000;

    @Rule
    public final TemporaryFolder folder = new TemporaryFolder();

    /** An instrumented class with these members, whose function of `n` has this body. */
    private IntUnaryOperator load(String members, String body) throws IOException, ReflectiveOperationException {
        byte[] bytes = new StepCounters(false).instrument(Snippet.compile(folder.getRoot().toPath(), members, body));
        Guard.start(STEP_LIMIT, () -> 0);
        return Snippet.load(bytes);
    }

    @Test
    public void stopsALoopThatCatchesEverything() throws IOException, ReflectiveOperationException {
        IntUnaryOperator subject =
                load("", "while (true) { try { if (--n < 1) return n; } catch (Throwable e) { return -1; } }");
        assertEquals(0, subject.applyAsInt(2));
        assertTrue(assertThrows(Guard.Stop.class, () -> subject.applyAsInt(TURNS)).isEndless());
    }

    @Test
    public void aWatchMayReadButDoesNoWork() throws IOException, ReflectiveOperationException {
        IntUnaryOperator subject = load(
                "int loads; int length() { return loads; } int size() { load(); return 0; } void load() { loads++; }",
                "for (int k = $watch(1); k > 0; k = $next()) try { switch (k) {"
                + "case 1: $see(n); continue; case 2: $see(size()); continue; case 3: $see(length()); continue;"
                + "} } catch (Throwable t) { } size(); return loads;");
        int[] ids = {1, 2, 3};
        Watches.start(1, ids, ids.clone(), TURNS);
        assertEquals(1, subject.applyAsInt(0));
        assertArrayEquals(new int[] {3}, Watches.finish());
        assertEquals(2, Guard.steps());
    }
}
