package jelixir.runtime;

import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.instrument.Instrumentation;
import java.net.URL;
import java.net.URLClassLoader;

/** Starts a testing JVM's worker in a loader that sees the project, and that the project does not see. */
public final class Boot {
    private static Instrumentation instrumentation;

    private Boot() {
    }

    /** With options, "execution:folder", the JVM is a build's, and the worker in that folder observes it. */
    public static void premain(String options, Instrumentation given) throws IOException, ReflectiveOperationException {
        instrumentation = given;
        if (options != null && !options.isEmpty()) {
            URL[] jar = {new File(options.substring(options.indexOf(':') + 1), "worker.jar").toURI().toURL()};
            new URLClassLoader(jar, ClassLoader.getSystemClassLoader().getParent())
                    .loadClass("jelixir.observer.Observer").getConstructor(String.class).newInstance(options);
        }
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
