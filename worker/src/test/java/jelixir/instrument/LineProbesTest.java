package jelixir.instrument;

import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import jelixir.runtime.Probes;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public final class LineProbesTest {
    @Rule
    public final TemporaryFolder folder = new TemporaryFolder();

    /** The lines that a function with this body runs for 0. */
    private List<Integer> linesRun(String body) throws IOException, ReflectiveOperationException {
        LineProbes probes = new LineProbes(false);
        Snippet.load(probes.instrument(Snippet.compile(folder.getRoot().toPath(), "", body))).applyAsInt(0);
        List<Integer> run = new ArrayList<>();
        int[] lines = probes.lines();
        for (int i = 1; i < lines.length; i++) {
            if (Probes.SEEN[probes.firstProbe() + i]) {
                run.add(lines[i]);
            }
        }
        return run;
    }

    @Test
    public void seesAnElseIfAfterABlockWithALocal() throws IOException, ReflectiveOperationException {
        assertEquals(Arrays.asList(1, 3, 6),
                linesRun("if (n > 0) {\n int m = n; n += m;\n} else if (n < 0) {\n n--;\n}\n return n;"));
    }

    @Test
    public void doesNotSeeAStatementThatIsJumpedOver() throws IOException, ReflectiveOperationException {
        assertEquals(Arrays.asList(1, 2, 7),
                linesRun("if (n == 0) {\n if (n > 0)\n n++;\n} else {\n n--;\n}\n return n;"));
    }
}
