package jelixir.frameworks;

import org.testng.ITestNGListener;
import org.testng.TestNG;

/** Adds a listener to any version of TestNG. */
public final class TestNgListeners {
    private TestNgListeners() {
    }

    @SuppressWarnings("deprecation")
    public static void add(TestNG testNg, ITestNGListener listener) {
        try {
            testNg.addListener(listener);
        } catch (NoSuchMethodError e) {
            // Up to 6.9.10 there is only this one.
            testNg.addListener((Object) listener);
        }
    }
}
