package jelixir.instrument;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntUnaryOperator;
import javax.tools.ToolProvider;
import jelixir.runtime.Guard;
import jelixir.runtime.Peers;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public final class StepCountersTest {
    private static final int TURNS = 100_000;
    private static final long STEP_LIMIT = 5_000;

    @Rule
    public final TemporaryFolder folder = new TemporaryFolder();

    private static final class Loader extends ClassLoader {
        Loader() {
            super(Guard.class.getClassLoader());
        }

        Class<?> define(byte[] bytes) {
            return defineClass(null, bytes, 0, bytes.length);
        }
    }

    /** An instrumented class with these members, whose function of `n` has this body. */
    private IntUnaryOperator load(String members, String body) throws IOException, ReflectiveOperationException {
        Path source = folder.getRoot().toPath().resolve("Subject.java");
        Files.writeString(source, "import static jelixir.runtime.Peers.*;"
                + "public class Subject implements java.util.function.IntUnaryOperator {" + members
                + "public int applyAsInt(int n) {" + body + "} }");
        assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, source.toString()));
        byte[] bytes = new StepCounters(false).instrument(Files.readAllBytes(source.resolveSibling("Subject.class")));
        Guard.start(STEP_LIMIT, () -> 0);
        return (IntUnaryOperator) new Loader().define(bytes).getConstructor().newInstance();
    }

    @Test
    public void stopsALoopThatCatchesEverything() throws IOException, ReflectiveOperationException {
        IntUnaryOperator subject =
                load("", "while (true) { try { if (--n < 1) return n; } catch (Throwable e) { return -1; } }");
        assertEquals(0, subject.applyAsInt(2));
        assertTrue(assertThrows(Guard.Stop.class, () -> subject.applyAsInt(TURNS)).isEndless());
    }

    @Test
    public void aProbeMayReadButDoesNoWork() throws IOException, ReflectiveOperationException {
        IntUnaryOperator subject = load(
                "int loads; int length() { return loads; } int size() { load(); return 0; } void load() { loads++; }",
                "for (int k = $watch(1); k > 0; k = $next()) try { switch (k) {"
                + "case 1: $see(n); continue; case 2: $see(size()); continue; case 3: $see(length()); continue;"
                + "} } catch (Throwable t) { } size(); return loads;");
        int[] ids = {1, 2, 3};
        Peers.start(1, ids, ids.clone());
        assertEquals(1, subject.applyAsInt(0));
        assertArrayEquals(new int[] {3}, Peers.finish());
        assertEquals(2, Guard.steps());
    }
}
