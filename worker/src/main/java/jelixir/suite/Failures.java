package jelixir.suite;

import com.grack.nanojson.JsonArray;
import com.grack.nanojson.JsonObject;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** Puts a test's failure into a message. */
public final class Failures {
    private static final int MAX_MESSAGE_CHARACTERS = 4000;
    private static final int MAX_FRAMES = 256;
    /** These stand for any exception, so they would make different failures look alike. */
    private static final List<String> WRAPPERS = Arrays.asList("java.lang.ExceptionInInitializerError",
            "org.spockframework.runtime.ConditionFailedWithExceptionError");

    private Failures() {
    }

    public static void describe(Throwable reported, JsonObject into) {
        Throwable failure = reported;
        while (WRAPPERS.contains(failure.getClass().getName()) && failure.getCause() != null) {
            failure = failure.getCause();
        }
        into.put("failure", text(failure));
        JsonArray stack = new JsonArray();
        for (StackTraceElement frame : failure.getStackTrace()) {
            if (stack.size() < MAX_FRAMES && !frame.getClassName().startsWith("jelixir.")) {
                stack.add(frame.getClassName() + "#" + frame.getMethodName() + ":" + frame.getLineNumber());
            }
        }
        into.put("stack", stack);
    }

    /** Text that the engine can read: no NUL, and no half of a surrogate pair. */
    static String clean(String text) {
        return new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.UTF_8).replace('\0', '?');
    }

    private static String text(Throwable failure) {
        String message;
        try {
            message = failure.getMessage();
        } catch (Throwable e) {
            // The project's own exceptions compute their messages, and the fault may lie there too.
            message = null;
        }
        String name = failure.getClass().getName();
        return message == null ? name
                : clean(name + ": " + message.substring(0, Math.min(message.length(), MAX_MESSAGE_CHARACTERS)));
    }
}
