package jelixir.runtime;

import java.io.File;
import java.io.PrintStream;
import java.lang.instrument.Instrumentation;
import java.net.URL;
import java.net.URLClassLoader;

/** Starts a testing JVM's worker in a loader that sees the project, and that the project does not see. */
public final class Boot {
    private static Instrumentation instrumentation;

    private Boot() {
    }

    public static void premain(String options, Instrumentation given) {
        instrumentation = given;
    }

    /** Null unless the JVM was started with this jar as an agent. */
    public static Instrumentation instrumentation() {
        return instrumentation;
    }

    /** The arguments are the worker's jar and the name of a Runnable in it. */
    public static void main(String[] arguments) {
        PrintStream errors = System.err;
        try {
            URL[] jar = {new File(arguments[0]).toURI().toURL()};
            ClassLoader loader = new URLClassLoader(jar, ClassLoader.getSystemClassLoader());
            ((Runnable) loader.loadClass(arguments[1]).getConstructor().newInstance()).run();
        } catch (Throwable e) {
            e.printStackTrace(errors);
        } finally {
            // Threads that tests left behind must not keep the JVM alive.
            Runtime.getRuntime().halt(1);
        }
    }
}
