package jelixir.tester;

import com.grack.nanojson.JsonObject;
import jelixir.runtime.Guard;

/**
 * What the engine lets one run of a test use. A failing test may have stopped early, so a run gets more once it is past
 * that place. docs/protocol.md has the fields.
 */
final class Limits {
    final long steps;
    final long initialiserSteps;
    final long editedInitialiserSteps;
    final long bytes;
    final long keptBytes;
    final double seconds;
    final double secondsPastFailure;
    final double graceSeconds;
    final double leastShare;
    private final long stepsPastFailure;
    private final long stepsWhileAsserting;
    private final String failingMethod;
    private final int failingLine;
    private final long assertions;

    Limits(JsonObject message) {
        steps = message.getLong("steps");
        initialiserSteps = message.getLong("initialiser_steps");
        editedInitialiserSteps = message.getLong("edited_initialiser_steps");
        stepsPastFailure = message.getLong("steps_past_failure");
        stepsWhileAsserting = message.getLong("steps_while_asserting");
        assertions = message.getLong("assertions");
        bytes = message.getLong("bytes");
        keptBytes = message.getLong("kept_bytes");
        seconds = message.getDouble("seconds");
        secondsPastFailure = message.getDouble("seconds_past_failure");
        graceSeconds = message.getDouble("grace_seconds");
        leastShare = message.getDouble("least_share");
        String frame = message.getString("failing_frame", ":0");
        failingMethod = frame.substring(0, frame.lastIndexOf(':'));
        failingLine = Integer.parseInt(frame.substring(frame.lastIndexOf(':') + 1));
    }

    /** The next limit of a run that has used up its steps. One in which assertions still hold is only long. */
    long extend(StackTraceElement[] stack, boolean hasAsserted) {
        long limit = isPastFailure(stack) ? stepsPastFailure : 0;
        return hasAsserted && stepsWhileAsserting > 0 ? Math.max(limit, Guard.steps() + stepsWhileAsserting) : limit;
    }

    boolean isPastFailure(StackTraceElement[] stack) {
        if (Guard.assertions() > assertions) {
            return true;
        }
        for (StackTraceElement frame : stack) {
            if (frame.getLineNumber() > failingLine
                    && failingMethod.equals(frame.getClassName() + "#" + frame.getMethodName())) {
                return true;
            }
        }
        return false;
    }
}
