package jelixir.frameworks;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.util.Set;
import java.util.regex.Pattern;
import org.junit.FixMethodOrder;
import org.junit.Test;

public final class NamesTest {
    private final Names names = new Names();

    @FixMethodOrder
    private static final class Ordered {
        private static final class Nested {
        }
    }

    @Test
    public void invocationsAreNumberedWhateverTheirLabels() {
        assertEquals("a.T#plain", names.once("plain(a.T)", "a.Suite"));
        assertEquals("a.T#row[0]", names.once("row[Price@1f2e (net)](a.T)", "a.Suite"));
        assertEquals("a.T#row[1]", names.once("row[Price@77aa](a.T)", "a.Suite"));
        assertEquals("a.T#row[0]", names.once("row[Price@1f2e (net)](a.T)", "a.Suite"));
        assertEquals("a.Suite#warning", names.once("warning", "a.Suite"));
    }

    @Test
    public void aClassThatRunsAgainCountsFromTheStart() {
        names.once("row[at 10:00](a.T)", null);
        names.once("row[at 10:00](a.Test)", null);
        names.restart("a.T");
        assertEquals("a.T#row[0]", names.once("row[at 10:01](a.T)", null));
        assertEquals("a.Test#row[1]", names.once("row[at 10:01](a.Test)", null));
    }

    @Test
    public void anOrderHoldsForNestedClassesToo() {
        assertTrue(TestName.declaresOrder(Ordered.Nested.class.getName()));
        assertFalse(TestName.declaresOrder(NamesTest.class.getName()));
        assertFalse(TestName.declaresOrder("no.Such"));
    }

    @Test
    public void aTestThatIsAskedForRunsThoughItIsExcluded() {
        Pattern excluded = Pattern.compile("a\\.T#slow");
        assertFalse(new Selection("a.T", null, Set.of(), excluded, null).wants("a.T#slow", "1"));
        assertTrue(new Selection("a.T", Set.of("1"), Set.of(), excluded, null).wants("a.T#slow", "1"));
        assertFalse(new Selection("a.T", Set.of("1"), Set.of("1"), null, null).wants("a.T#slow", "1"));
    }
}
