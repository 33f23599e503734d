package jelixir.maven;

import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonParser;
import com.grack.nanojson.JsonParserException;
import com.grack.nanojson.JsonWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.apache.maven.execution.MavenSession;

/** The engine's request, and the file of records that answers it, one JSON object a line. */
final class Exchange {
    private Exchange() {
    }

    static JsonObject request(MavenSession session) {
        try {
            Path path = Path.of(session.getUserProperties().getProperty("jelixir.request"));
            return JsonParser.object().from(Files.readString(path));
        } catch (IOException | JsonParserException e) {
            throw new IllegalStateException("cannot read jelixir's request", e);
        }
    }

    static synchronized void answer(JsonObject request, JsonObject record) {
        try {
            Files.writeString(Path.of(request.getString("answer")), JsonWriter.string(record) + "\n",
                    StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw new IllegalStateException("cannot answer jelixir", e);
        }
    }
}
