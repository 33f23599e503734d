package jelixir.maven;

import com.grack.nanojson.JsonArray;
import com.grack.nanojson.JsonObject;
import java.util.Arrays;
import java.util.Map;
import org.apache.maven.artifact.Artifact;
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
        JsonObject changes = request.getObject("plugins").getObject(event.getExecution().getArtifactId());
        if (changes == null) {
            return;
        }
        try {
            Parameters parameters = new Parameters(event.getMojo());
            Exchange.answer(request, describe(event, parameters));
            raiseLevels(parameters, request.getObject("levels"));
            for (Map.Entry<String, Object> change : changes.entrySet()) {
                parameters.set(change.getKey(), change.getValue());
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
        record.put("execution", event.getExecution().getExecutionId());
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
        record.put("properties", Parameters.toJson(project.getProperties()));
        record.put("dependencies", dependencies(project));
        record.put("defaultEncoding", System.getProperty("file.encoding"));
        return record;
    }

    private static JsonArray dependencies(MavenProject project) {
        JsonArray dependencies = new JsonArray();
        for (Artifact artifact : project.getArtifacts()) {
            if (artifact.getArtifactHandler().isAddedToClasspath() && artifact.getFile() != null) {
                dependencies.add(JsonObject.builder().value("id", artifact.getId()).value("scope", artifact.getScope())
                        .value("file", artifact.getFile().getPath()).done());
            }
        }
        return dependencies;
    }
}
