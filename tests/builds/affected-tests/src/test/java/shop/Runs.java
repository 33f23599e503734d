package shop;

import java.nio.file.*;

/** Notes the runs of tests in the build's own copy. */
class Runs {
    static void note(String name) throws Exception {
        if (Path.of("").toAbsolutePath().getParent().endsWith("real")) {
            Files.writeString(Path.of(System.getenv("RUNS"), "log"), name + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        }
    }
}
