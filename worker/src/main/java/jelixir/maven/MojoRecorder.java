package jelixir.maven;

import com.grack.nanojson.JsonObject;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.apache.maven.artifact.DependencyResolutionRequiredException;
import org.apache.maven.execution.MojoExecutionEvent;
import org.apache.maven.execution.MojoExecutionListener;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.project.MavenProject;

/** Records how the plugins that the engine names are configured, then changes what it asks to change. */
public final class MojoRecorder implements MojoExecutionListener {
    @Override
    public void beforeMojoExecution(MojoExecutionEvent event) throws MojoExecutionException {
        JsonObject request = Exchange.request(event.getSession());
        String plugin = event.getExecution().getArtifactId();
        String goal = event.getExecution().getGoal();
        JsonObject changes = request.getObject("plugins").getObject(plugin);
        if (changes == null) {
            return;
        }
        try {
            Parameters parameters = new Parameters(event.getMojo());
            JsonObject record = describe(event, parameters);
            Exchange.answer(request, record);
            if (plugin.equals("maven-compiler-plugin") && !record.isString("javac")) {
                raiseLevels(parameters, request.getObject("levels"));
            }
            for (Map.Entry<String, Object> change : changes.entrySet()) {
                parameters.set(change.getKey(), change.getValue());
            }
            if (goal.equals("test") || goal.equals("integration-test")) {
                TestForks.configure(parameters, request, record.getString("execution"));
            }
        } catch (ReflectiveOperationException | DependencyResolutionRequiredException e) {
            Throwable cause = e.getCause() == null ? e : e.getCause();
            throw new MojoExecutionException(cause.getMessage(), cause);
        }
    }

    @Override
    public void afterMojoExecutionSuccess(MojoExecutionEvent event) {
        // All is known before the mojo runs.
    }

    @Override
    public void afterExecutionFailure(MojoExecutionEvent event) {
        // Maven reports it.
    }

    private static void raiseLevels(Parameters parameters, JsonObject raised)
            throws ReflectiveOperationException {
        for (String name : Arrays.asList("release", "source", "target", "testRelease", "testSource", "testTarget")) {
            Object level = parameters.get(name);
            if (level instanceof String && raised.has((String) level)) {
                parameters.set(name, raised.getString((String) level));
            }
        }
    }

    private static JsonObject describe(MojoExecutionEvent event, Parameters parameters)
            throws ReflectiveOperationException, DependencyResolutionRequiredException {
        MavenProject project = event.getProject();
        JsonObject record = new JsonObject();
        record.put("goal", event.getExecution().getGoal());
        record.put("execution", (project.getGroupId() + "." + project.getArtifactId() + "@"
                + event.getExecution().getExecutionId() + "." + event.getExecution().getGoal())
                .replaceAll("[^\\w.@-]", "_"));
        record.put("plugin", event.getExecution().getArtifactId());
        record.put("executionId", event.getExecution().getExecutionId());
        record.put("javac", javac(event, parameters));
        record.put("parameters", parameters.toJson());
        record.put("processorPath", Parameters.toJson(parameters.call("resolveProcessorPathEntries")));
        record.put("id", project.getId());
        record.put("name", project.getArtifactId());
        record.put("folder", project.getBasedir().getPath());
        record.put("buildFolder", project.getBuild().getDirectory());
        record.put("classes", project.getBuild().getOutputDirectory());
        record.put("testClasses", project.getBuild().getTestOutputDirectory());
        record.put("sourceRoots", Parameters.toJson(project.getCompileSourceRoots()));
        record.put("testRoots", Parameters.toJson(project.getTestCompileSourceRoots()));
        record.put("compileClasspath", Parameters.toJson(project.getCompileClasspathElements()));
        record.put("defaultEncoding", System.getProperty("file.encoding"));
        return record;
    }

    /** That of a toolchain, or one that the POM names; null for Maven's own. */
    private static Object javac(MojoExecutionEvent event, Parameters parameters) throws ReflectiveOperationException {
        if (!event.getExecution().getArtifactId().equals("maven-compiler-plugin")) {
            return null;
        }
        if (Boolean.TRUE.equals(parameters.get("fork")) && parameters.get("executable") != null) {
            return parameters.get("executable");
        }
        Object found = parameters.call("getToolchain");
        Object toolchain = found instanceof Optional ? ((Optional<?>) found).orElse(null) : found;
        if (toolchain == null) {
            return null;
        }
        Method findTool = toolchain.getClass().getMethod("findTool", String.class);
        findTool.setAccessible(true);
        return findTool.invoke(toolchain, "javac");
    }
}
