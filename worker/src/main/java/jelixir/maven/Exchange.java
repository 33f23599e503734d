package jelixir.maven;

import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonParser;
import com.grack.nanojson.JsonParserException;
import com.grack.nanojson.JsonWriter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.StandardOpenOption;
import org.apache.maven.execution.MavenSession;

/** The engine's request, and the file of records that answers it, one JSON object a line. */
final class Exchange {
    private Exchange() {
    }

    static JsonObject request(MavenSession session) {
        try {
            Path path = Paths.get(session.getUserProperties().getProperty("jelixir.request"));
            return JsonParser.object().from(new String(Files.readAllBytes(path), StandardCharsets.UTF_8));
        } catch (IOException | JsonParserException e) {
            throw new IllegalStateException("cannot read jelixir's request", e);
        }
    }

    static synchronized void answer(JsonObject request, JsonObject record) {
        try {
            Files.write(Paths.get(request.getString("answer")),
                    (JsonWriter.string(record) + "\n").getBytes(StandardCharsets.UTF_8),
                    StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw new IllegalStateException("cannot answer jelixir", e);
        }
    }
}
