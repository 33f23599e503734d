package jelixir.runtime;

/** What instrumented methods of the JDK and of test frameworks call. They can see no other class of ours. */
public final class Hooks {
    private static volatile Tests tests;
    private static volatile Writes writes;

    private Hooks() {
    }

    /** Follows a test framework. */
    public interface Tests {
        /** `event` is "Class#method"; the others are its receiver and its first arguments, or null. */
        void fired(String event, Object source, Object first, Object second);

        boolean isLeftOut();
    }

    /** What a call is about to do to a path. */
    public enum Change { WRITE, MAKE_FOLDER, REMOVE, MOVE }

    /** Hears of a change to a file before it is made, and may refuse it. */
    public interface Writes {
        void before(Change change, String path) throws java.io.IOException;

        /** A server is about to take a port that it has named. */
        void beforeBind();
    }

    public static void follow(Tests follower) {
        tests = follower;
    }

    public static void watch(Writes watcher) {
        writes = watcher;
    }

    public static void fire(String event, Object source, Object first, Object second) {
        tests.fired(event, source, first, second);
    }

    /** Whether the running test is one that the user has excluded. */
    public static boolean isLeftOut() {
        return tests.isLeftOut();
    }

    /** `access` is not 0 if the file is opened for writing. */
    public static void opens(Object path, int access) throws java.io.IOException {
        if (access != 0) {
            writes.before(Change.WRITE, path.toString());
        }
    }

    public static void writes(Object path) throws java.io.IOException {
        writes.before(Change.WRITE, path.toString());
    }

    public static void makesFolder(Object path) throws java.io.IOException {
        writes.before(Change.MAKE_FOLDER, path.toString());
    }

    public static void removes(Object path) throws java.io.IOException {
        writes.before(Change.REMOVE, path.toString());
    }

    public static void binds(Object address) {
        if (address instanceof java.net.InetSocketAddress && ((java.net.InetSocketAddress) address).getPort() != 0) {
            writes.beforeBind();
        }
    }

    public static void moves(Object path) throws java.io.IOException {
        writes.before(Change.MOVE, String.valueOf(path));
    }
}
