package calc;

import org.junit.*;
import org.junit.runners.MethodSorters;

@FixMethodOrder(MethodSorters.NAME_ASCENDING)
public class TroubleTest {
    @Test public void exits() { Trouble.exit(); }
    @Test public void exitsUnseen() throws Exception { Trouble.exitUnseen(); }
    @Test public void hoards() { Trouble.hoard(); }
    @Test public void recurses() { Trouble.recurse(0); }
    @Test public void spins() { Trouble.spin(); }
    @Test public void stillRuns() { }
}
