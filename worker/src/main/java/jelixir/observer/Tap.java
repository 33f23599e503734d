package jelixir.observer;

import java.io.IOException;

/** Turns the calls within one test framework into entries of a TestLog, which its constructor takes. */
public interface Tap {
    /** `method` has been called on `source` with these first arguments. */
    void on(String method, Object source, Object first, Object second) throws IOException;
}
