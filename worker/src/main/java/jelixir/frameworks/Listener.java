package jelixir.frameworks;

/** What every test framework's events come down to. Tests do not overlap. */
public interface Listener {
    /** `name` is pkg.Class#method, with [n] after it for one of many invocations; `id` selects it again. */
    void started(String name, String id);

    /** `failure` is null if the test passed. */
    void finished(Throwable failure);

    /** Ends a test that is disabled, or whose assumption does not hold. */
    void skipped();

    /** Something failed outside any one test, such as class-level set-up or tear-down. */
    void classFailed(Throwable failure);
}
