package days;

import java.util.Collections;
import java.util.Scanner;

public class TestLibraries extends junit.framework.TestCase {
    public void testHasTheRevisionsVersionAlone() throws Exception {
        assertEquals("1.5", new Scanner(getClass().getResourceAsStream("/clock.txt")).next());
        assertEquals(1, Collections.list(getClass().getClassLoader().getResources("clock.txt")).size());
    }

    public void testFindsResourcesWhereMavenPutsThem() throws Exception {
        assertEquals("Monday", new Scanner(new java.io.File("target/test-classes/week/first.txt")).next());
    }

    public void testHasWhatNoBuildFileNames() {
        assertNotNull(getClass().getResource("/unnamed.txt"));
    }
}
