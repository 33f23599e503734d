package jelixir.suite;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import com.grack.nanojson.JsonObject;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.function.IntUnaryOperator;
import jelixir.frameworks.TestName;
import jelixir.instrument.Snippet;
import jelixir.runtime.Guard;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public final class RecorderTest {
    @Rule
    public final TemporaryFolder folder = new TemporaryFolder();

    private final List<JsonObject> events = new ArrayList<>();
    private final Coverage coverage = new Coverage();
    private final Recorder recorder = new Recorder(events::add, coverage, null);
    /** Runs line 2 and then the line of its argument, from 3 to 5. */
    private IntUnaryOperator subject;

    @Before
    public void load() throws IOException, ReflectiveOperationException {
        byte[] bytes = Snippet.compile(folder.getRoot().toPath(), "",
                "\nswitch (n) {\ncase 3: return 3;\ncase 4: return 4;\ndefault: return 5; }");
        subject = Snippet.load(coverage.instrument("Subject", bytes, "classes", false));
        recorder.beginClass("shop.TillTest");
    }

    private void start(String method) {
        recorder.started(method, TestName.of("shop.TillTest#" + method, "shop.TillTest"));
    }

    private JsonObject last() {
        return events.get(events.size() - 1);
    }

    private List<Integer> lastLines() {
        ByteBuffer bytes = ByteBuffer.wrap(Base64.getDecoder().decode(
                last().getObject("lines").getString("classes:Subject.java"))).order(ByteOrder.LITTLE_ENDIAN);
        List<Integer> lines = new ArrayList<>();
        while (bytes.hasRemaining()) {
            lines.add((int) bytes.getShort());
        }
        return lines;
    }

    @Test
    public void eachTestHasItsOwnLinesAndThoseOfItsClassSetUp() {
        subject.applyAsInt(3);
        start("one");
        subject.applyAsInt(4);
        recorder.finished("one", null);
        assertEquals(List.of(2, 3, 4), lastLines());
        start("two");
        subject.applyAsInt(5);
        recorder.finished("two", null);
        assertEquals(List.of(2, 3, 5), lastLines());
    }

    @Test
    public void testsThatOverlapShareTheirLines() {
        start("one");
        start("two");
        subject.applyAsInt(3);
        recorder.finished("one", null);
        assertEquals(List.of(2, 3), lastLines());
        subject.applyAsInt(4);
        recorder.finished("two", null);
        assertEquals(List.of(2, 3, 4), lastLines());
    }

    @Test
    public void aStoppedTestFailsThoughItReturns() {
        start("one");
        Guard.stop(Guard.endless());
        recorder.finished("one", null);
        assertEquals("failed", last().getString("end"));
        assertTrue(last().getBoolean("stopped"));
        start("two");
        recorder.finished("two", null);
        assertEquals("passed", last().getString("end"));
    }

    @Test
    public void aFailureOutsideAnyTestIsTheClasssOwn() {
        recorder.abort(new ExceptionInInitializerError(new IllegalStateException("no\0till")));
        assertEquals("shop.TillTest#classMethod", last().getString("name"));
        assertEquals("java.lang.IllegalStateException: no?till", last().getString("failure"));
        assertFalse(last().has("id"));
    }

    @Test
    public void aClassFileThatIsTooNewIsReported() throws IOException {
        byte[] bytes = Snippet.compile(folder.getRoot().toPath(), "", "return n;");
        bytes[7] = (byte) 200;
        coverage.instrument("shop/Future", bytes, "classes", false);
        start("one");
        recorder.finished("one", null);
        assertTrue(last().getString("unreadable").startsWith("shop.Future"));
    }
}
