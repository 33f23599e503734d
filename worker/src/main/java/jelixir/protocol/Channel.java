package jelixir.protocol;

import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonParser;
import com.grack.nanojson.JsonParserException;
import com.grack.nanojson.JsonWriter;
import java.io.BufferedReader;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import jelixir.platform.Linux;

/** One JSON object a line, to and from the engine, on descriptors that the code under test does not use. */
public final class Channel {
    private static final int FIRST_DESCRIPTOR = 3;

    private final BufferedReader in;
    private final OutputStream out;

    public Channel(int number) throws IOException {
        int descriptor = FIRST_DESCRIPTOR + 2 * number;
        in = new BufferedReader(
                new InputStreamReader(new FileInputStream(Linux.pathOfDescriptor(descriptor)), StandardCharsets.UTF_8));
        out = new FileOutputStream(Linux.pathOfDescriptor(descriptor + 1));
    }

    /** The next message, or null once the engine has gone. */
    public JsonObject receive() throws IOException {
        String line = in.readLine();
        try {
            return line == null ? null : JsonParser.object().from(line);
        } catch (JsonParserException e) {
            throw new IOException("the engine sent a damaged message", e);
        }
    }

    public synchronized void send(JsonObject message) throws IOException {
        out.write((JsonWriter.string(message) + "\n").getBytes(StandardCharsets.UTF_8));
    }
}
