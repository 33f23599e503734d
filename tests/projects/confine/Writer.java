import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;

/** Tries to change the folder given, in each way, and prints the ways that worked. */
public class Writer {
    public static void main(String[] arguments) throws Exception {
        Path to = Paths.get(arguments[0]);
        Path own = Files.createTempDirectory(Paths.get("inside"), "own");
        attempt("main", () -> Files.createFile(to.resolve("main")));
        attempt("thread", () -> {
            FutureTask<Path> task = new FutureTask<>(() -> Files.createFile(to.resolve("thread")));
            new Thread(task).start();
            return task.get();
        });
        attempt("child", () -> run("touch", to + "/child"));
        attempt("rename", () -> Files.createFile(own.resolve("a")).toFile().renameTo(new File(to + "/rename")));
        attempt("atomic", () -> Files.move(
                Files.createDirectory(own.resolve("b")), to.resolve("atomic"), StandardCopyOption.ATOMIC_MOVE));
        attempt("link", () -> Files.createLink(to.resolve("link"), Files.createFile(own.resolve("c"))));
        attempt("child-link", () -> run("ln", own + "/c", to + "/child-link"));
        Runtime.getRuntime().addShutdownHook(
                new Thread(() -> attempt("hook", () -> Files.createFile(to.resolve("hook")))));
    }

    private static boolean run(String... command) throws Exception {
        return new ProcessBuilder(command).start().waitFor() == 0;
    }

    private static void attempt(String way, Callable<Object> change) {
        try {
            System.out.print(Boolean.FALSE.equals(change.call()) ? "" : way + " ");
            System.out.flush();
        } catch (Exception e) {
            // It was refused.
        }
    }
}
