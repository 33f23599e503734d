package jelixir.maven;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.maven.execution.MavenExecutionRequest;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.codehaus.plexus.util.cli.CommandLineUtils;

/** Finds a patch that makes the failing tests pass. Fails the build if there is none. */
@Mojo(name = "repair", aggregator = true, threadSafe = true)
public final class RepairMojo extends AbstractMojo {
    private static final int REPAIRED = 0;
    private static final int NO_PATCH = 1;
    private static final int NOTHING_TO_REPAIR = 3;

    @Parameter(defaultValue = "${session}", readonly = true, required = true)
    private MavenSession session;

    /** Writes the first patch into the sources. */
    @Parameter(property = "jelixir.apply")
    private boolean apply;

    /** More flags of {@code jelixir repair}, quoted as in a shell. */
    @Parameter(property = "jelixir.flags")
    private String flags;

    /** Where the patches and the reports go. */
    @Parameter(property = "jelixir.out", defaultValue = "${project.build.directory}/jelixir")
    private File out;

    @Override
    public void execute() throws MojoExecutionException, MojoFailureException {
        int status;
        try {
            status = run(command());
        } catch (IOException e) {
            throw new MojoExecutionException("Cannot start jelixir: " + e + ". It needs tar, and a cache folder in"
                    + " which programs may run; XDG_CACHE_HOME chooses another.", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new MojoExecutionException("The repair was interrupted.", e);
        }
        if (status == NO_PATCH) {
            throw new MojoFailureException("No patch makes all the failing tests pass. See "
                    + new File(out, "report.html"));
        }
        if (status != REPAIRED && status != NOTHING_TO_REPAIR) {
            throw new MojoExecutionException("The repair could not run (exit code " + status + "). The lines above"
                    + " say why. A flag that they name goes into -Djelixir.flags=\"...\".");
        }
        if (status == REPAIRED && !apply) {
            getLog().info("To apply the patch, run this in " + session.getRequest().getBaseDirectory() + ":");
            getLog().info("  git apply " + new File(out, "patch-1.diff"));
        }
    }

    private List<String> command() throws IOException, InterruptedException, MojoExecutionException {
        List<String> command = new ArrayList<>(Arrays.asList(Program.find().toString(), "repair",
                session.getRequest().getBaseDirectory(), "--out", out.getPath()));
        if (apply) {
            command.add("--apply");
        }
        for (String argument : buildArguments()) {
            command.add("--build-arg=" + argument);
        }
        try {
            command.addAll(Arrays.asList(CommandLineUtils.translateCommandline(flags)));
        } catch (Exception e) {
            throw new MojoExecutionException("jelixir.flags has a quote that is not closed: " + flags, e);
        }
        return command;
    }

    /** jelixir runs Maven again in a copy of the project, and that build should be the one that was asked for. */
    private List<String> buildArguments() {
        MavenExecutionRequest request = session.getRequest();
        List<String> arguments = new ArrayList<>();
        if (request.isOffline()) {
            arguments.add("--offline");
        }
        addFile(arguments, "--settings=", request.getUserSettingsFile());
        addFile(arguments, "--toolchains=", request.getUserToolchainsFile());
        if (!request.getPom().getName().equals("pom.xml")) {
            arguments.add("--file=" + request.getPom().getName());
        }
        request.getActiveProfiles().forEach(profile -> arguments.add("-P" + profile));
        request.getInactiveProfiles().forEach(profile -> arguments.add("-P!" + profile));
        List<String> projects = new ArrayList<>(request.getSelectedProjects());
        request.getExcludedProjects().forEach(project -> projects.add("!" + project));
        if (!projects.isEmpty()) {
            arguments.add("--projects=" + String.join(",", projects));
        }
        if (!request.getSelectedProjects().isEmpty()) {
            arguments.add("--also-make");
        }
        Map<Object, Object> properties = new TreeMap<>(request.getUserProperties());
        properties.keySet().removeIf(name -> name.toString().matches("(jelixir|session)\\..*"));
        properties.put("maven.repo.local", session.getLocalRepository().getBasedir());
        properties.forEach((name, value) -> arguments.add("-D" + name + "=" + value));
        return arguments;
    }

    private static void addFile(List<String> arguments, String flag, File file) {
        if (file != null && file.isFile()) {
            arguments.add(flag + file.getAbsolutePath());
        }
    }

    private int run(List<String> command) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        // An IDE's Maven and JDK are seldom those on PATH. Java 8 gives the JRE inside the JDK as its home.
        builder.environment().put("JAVA_HOME", System.getProperty("java.home").replaceFirst("/jre$", ""));
        builder.environment().merge("PATH", System.getProperty("maven.home") + "/bin", (old, own) -> own + ":" + old);
        // These tell of this run of Maven, and would keep jelixir's cache from serving the next.
        builder.environment().keySet().removeAll(Arrays.asList("MAVEN_CMD_LINE_ARGS", "MAVEN_PROJECTBASEDIR"));
        Process process = builder.start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
        process.getOutputStream().close();
        try (BufferedReader lines = new BufferedReader(
                new InputStreamReader(process.getInputStream(), StandardCharsets.UTF_8))) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                getLog().info(line);
            }
            return process.waitFor();
        } finally {
            process.destroy();
        }
    }
}
