package jelixir.tester;

import com.grack.nanojson.JsonObject;
import jelixir.runtime.Guard;
import jelixir.runtime.Switch;

/**
 * What the engine lets one run of a test use. A failing test may have stopped early, so a run gets more where there is
 * a sign that it is doing work which was never measured. docs/protocol.md has the fields.
 */
final class Limits {
    final long steps;
    final long stepsPastFailure;
    final long bytes;
    final double seconds;
    final double secondsPastFailure;
    final double graceSeconds;
    final double leastShare;
    private final long stepsPastSite;
    private final long fewVisits;
    private final String failingMethod;
    private final int failingLine;
    private final long assertions;

    Limits(JsonObject message) {
        steps = message.getLong("steps");
        stepsPastSite = message.getLong("steps_past_site");
        stepsPastFailure = message.getLong("steps_past_failure");
        fewVisits = message.getLong("few_visits");
        assertions = message.getLong("assertions");
        bytes = message.getLong("bytes");
        seconds = message.getDouble("seconds");
        secondsPastFailure = message.getDouble("seconds_past_failure");
        graceSeconds = message.getDouble("grace_seconds");
        leastShare = message.getDouble("least_share");
        String frame = message.getString("failing_frame", ":0");
        failingMethod = frame.substring(0, frame.lastIndexOf(':'));
        failingLine = Integer.parseInt(frame.substring(frame.lastIndexOf(':') + 1));
    }

    /** The next limit of a run that has used up its steps; `leastPastSite` is its candidate's own. */
    long extend(StackTraceElement[] stack, long leastPastSite) {
        if (isPastFailure(stack)) {
            return stepsPastFailure;
        }
        // In stages, so as to notice a loop that reaches the site only now and then.
        return isPastSite() ? Math.min(2 * Guard.steps(), Math.max(stepsPastSite, leastPastSite)) : 0;
    }

    boolean isPastSite() {
        return stepsPastSite > steps && Switch.visits() < fewVisits;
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
