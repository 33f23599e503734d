package jelixir.maven;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.maven.plugin.MojoExecutionException;

/** The program that this plugin carries, unpacked once into jelixir's cache. */
final class Program {
    private Program() {
    }

    static Path find() throws IOException, InterruptedException, MojoExecutionException {
        Properties carried = new Properties();
        try (InputStream in = Program.class.getResourceAsStream("/jelixir/program.properties")) {
            carried.load(in);
        }
        checkSystem(carried.getProperty("machine"));
        Path folder = cache().resolve("programs").resolve(carried.getProperty("digest"));
        Path program = folder.resolve("bin/jelixir");
        if (!Files.exists(program)) {
            unpack(folder);
        }
        return program;
    }

    private static void checkSystem(String carried) throws MojoExecutionException {
        String system = System.getProperty("os.name");
        String machine = System.getProperty("os.arch").replace("amd64", "x86_64");
        if (!system.equals("Linux") || !machine.equals(carried)) {
            throw new MojoExecutionException("This plugin carries jelixir for Linux on " + carried + ", but this is "
                    + system + " on " + machine + ". Run Maven on such a machine, or in a container or WSL 2 of that"
                    + " kind. For Linux on another processor, run `make install-maven-plugin` there.");
        }
    }

    private static Path cache() {
        String chosen = System.getenv("XDG_CACHE_HOME");
        return chosen == null || chosen.isEmpty()
                ? Paths.get(System.getProperty("user.home"), ".cache", "jelixir")
                : Paths.get(chosen, "jelixir").toAbsolutePath();
    }

    /** The folder appears whole or not at all, so an interrupted or a simultaneous build does no harm. */
    private static void unpack(Path folder) throws IOException, InterruptedException {
        Path stage = Files.createTempDirectory(Files.createDirectories(folder.getParent()), "unpacking");
        try (InputStream in = Program.class.getResourceAsStream("/jelixir/program.tar.gz")) {
            Files.copy(in, stage.resolve("archive"));
            Path tree = Files.createDirectory(stage.resolve("tree"));
            Process tar = new ProcessBuilder("tar", "-xzf", "../archive", "--strip-components=1")
                    .directory(tree.toFile()).inheritIO().start();
            if (tar.waitFor() != 0) {
                throw new IOException("tar could not unpack it into " + tree);
            }
            // A cleaner of old files may have left the empty folders.
            if (!Files.exists(folder.resolve("bin/jelixir"))) {
                remove(folder);
                Files.move(tree, folder, StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException e) {
            if (!Files.exists(folder.resolve("bin/jelixir"))) {
                throw e;
            }
        } finally {
            remove(stage);
        }
    }

    private static void remove(Path folder) throws IOException {
        if (Files.exists(folder)) {
            try (Stream<Path> paths = Files.walk(folder)) {
                paths.sorted(Comparator.reverseOrder()).forEach(path -> path.toFile().delete());
            }
        }
    }
}
