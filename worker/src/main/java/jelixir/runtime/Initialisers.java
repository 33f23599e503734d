package jelixir.runtime;

/** Instrumented class initialisers report here, for what they do outlives the test that set them off. */
public final class Initialisers {
    /** How many initialisers have started and not ended normally. */
    static int depth;

    private static Observer observer;

    private Initialisers() {
    }

    /** Calls come one at a time. */
    public interface Observer {
        void entered(boolean outermost);

        void reached(int site);

        void left(String className, boolean outermost);
    }

    public static synchronized void observe(Observer next) {
        observer = next;
        depth = 0;
    }

    /** After a test, this means that an initialiser threw and left its class unusable. */
    public static boolean unfinished() {
        return depth != 0;
    }

    public static synchronized void enter() {
        observer.entered(depth++ == 0);
    }

    public static synchronized void leave(String className) {
        observer.left(className, depth == 1);
        depth--;
    }

    static synchronized void reach(int site) {
        observer.reached(site);
    }
}
