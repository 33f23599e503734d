package jelixir.maven;

import com.grack.nanojson.JsonArray;
import com.grack.nanojson.JsonObject;
import org.apache.maven.AbstractMavenLifecycleParticipant;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;

/** Records the session, and takes the plugins that the engine names out of its projects. */
public final class PluginRemover extends AbstractMavenLifecycleParticipant {
    @Override
    public void afterSessionStart(MavenSession session) {
        JsonObject record = new JsonObject();
        record.put("goal", "session");
        record.put("repository", session.getRequest().getLocalRepositoryPath().getPath());
        record.put("offline", session.isOffline());
        record.put("settings", Parameters.toJson(session.getRequest().getUserSettingsFile()));
        record.put("globalSettings", Parameters.toJson(session.getRequest().getGlobalSettingsFile()));
        record.put("userProperties", Parameters.toJson(session.getUserProperties()));
        Exchange.answer(Exchange.request(session), record);
    }

    @Override
    public void afterProjectsRead(MavenSession session) {
        JsonArray unwanted = Exchange.request(session).getArray("without");
        for (MavenProject project : session.getProjects()) {
            project.getBuild().getPlugins().removeIf(plugin -> unwanted.contains(plugin.getArtifactId()));
            project.getBuild().flushPluginMap();
        }
    }
}
