package jelixir.frameworks;

/** Selected tests of one class. May be run many times, each on new test objects. */
public interface Runner {
    /** Where a framework cannot leave a test out, it runs and reports more than was selected. */
    void run(Listener listener) throws Throwable;
}
