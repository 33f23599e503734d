package jelixir.maven;

import com.grack.nanojson.JsonArray;
import com.grack.nanojson.JsonObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.maven.AbstractMavenLifecycleParticipant;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.project.MavenProject;

/** Records the session, takes out the plugins that the engine names, and has the build go as far as its last test. */
public final class SessionPlanner extends AbstractMavenLifecycleParticipant {
    /** Those after "test" in which tests run, and never "install" or "deploy". */
    private static final List<String> PHASES = Arrays.asList("test", "prepare-package", "package",
            "pre-integration-test", "integration-test", "post-integration-test", "verify");

    @Override
    public void afterSessionStart(MavenSession session) {
        JsonObject record = new JsonObject();
        record.put("goal", "session");
        record.put("settings", Parameters.toJson(session.getRequest().getUserSettingsFile()));
        record.put("globalSettings", Parameters.toJson(session.getRequest().getGlobalSettingsFile()));
        Exchange.answer(Exchange.request(session), record);
    }

    @Override
    public void afterProjectsRead(MavenSession session) {
        JsonObject request = Exchange.request(session);
        int last = 0;
        for (MavenProject project : session.getProjects()) {
            for (Plugin plugin : project.getBuild().getPlugins()) {
                last = Math.max(last, lastTestPhase(plugin));
                removeGoals(plugin, request);
            }
            project.getBuild().flushPluginMap();
        }
        List<String> goals = new ArrayList<>(session.getGoals());
        // What is set up for integration tests must be torn down.
        goals.set(goals.lastIndexOf("test"),
                PHASES.get(PHASES.get(last).equals("integration-test") ? last + 1 : last));
        session.getRequest().setGoals(goals);
    }

    private static int lastTestPhase(Plugin plugin) {
        int last = 0;
        for (PluginExecution execution : plugin.getExecutions()) {
            String goal = plugin.getArtifactId().equals("maven-failsafe-plugin") ? "integration-test"
                    : plugin.getArtifactId().equals("maven-surefire-plugin") ? "test" : null;
            if (goal != null && execution.getGoals().contains(goal)) {
                last = Math.max(last, PHASES.indexOf(execution.getPhase() == null ? goal : execution.getPhase()));
            }
        }
        return last;
    }

    /** All those of a plugin in "without", and of one in "only_checking" those that may rewrite sources. */
    private static void removeGoals(Plugin plugin, JsonObject request) {
        JsonArray checking = request.getArray("checking_goals");
        boolean isUnwanted = request.getArray("without").contains(plugin.getArtifactId());
        if (!isUnwanted && !request.getArray("only_checking").contains(plugin.getArtifactId())) {
            return;
        }
        List<PluginExecution> kept = new ArrayList<>();
        for (PluginExecution execution : plugin.getExecutions()) {
            if (!isUnwanted && checking.containsAll(execution.getGoals())) {
                kept.add(execution);
            } else if (request.getArray("testing").contains(plugin.getArtifactId())) {
                JsonObject record = new JsonObject();
                record.put("goal", "untested");
                record.put("plugin", plugin.getArtifactId());
                Exchange.answer(request, record);
            }
        }
        plugin.setExecutions(kept);
    }
}
