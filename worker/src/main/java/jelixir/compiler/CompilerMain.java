package jelixir.compiler;

import com.grack.nanojson.JsonObject;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import jelixir.protocol.Channel;

/** The compiling JVM: answers each of the engine's channels on a thread of its own. */
public final class CompilerMain {
    /** javac recurses over the tree, and long chains of operators are deep. */
    private static final long STACK_BYTES = 256L << 20;

    private final Javac javac = new Javac();
    private final List<Analysis> analyses = new ArrayList<>();

    private CompilerMain() {
    }

    public static void main(String[] arguments) throws IOException {
        for (int number = 0; number < Integer.parseInt(arguments[0]); number++) {
            Channel channel = new Channel(number);
            new Thread(null, () -> new CompilerMain().serve(channel), "channel", STACK_BYTES).start();
        }
    }

    private void serve(Channel channel) {
        try {
            for (JsonObject request = channel.receive(); request != null; request = channel.receive()) {
                channel.send(answerOrFailure(request));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private JsonObject answerOrFailure(JsonObject request) {
        try {
            return answer(request);
        } catch (IOException | RuntimeException | AssertionError | LinkageError | VirtualMachineError e) {
            StringWriter trace = new StringWriter();
            e.printStackTrace(new PrintWriter(trace));
            return JsonObject.builder().value("failure", e.toString()).value("trace", trace.toString()).done();
        }
    }

    private JsonObject answer(JsonObject request) throws IOException {
        switch (request.getString("do")) {
            case "compile":
                return javac.compile(request);
            case "open":
                analyses.add(new Analysis(request));
                return JsonObject.builder().value("analysis", analyses.size() - 1).done();
            case "close":
                analyses.set(request.getInt("analysis"), null).close();
                return new JsonObject();
            default:
                return analyses.get(request.getInt("analysis")).answer(request);
        }
    }
}
