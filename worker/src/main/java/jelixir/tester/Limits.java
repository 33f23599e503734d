package jelixir.tester;

import jelixir.runtime.Guard;
import jelixir.runtime.Switch;

/**
 * What one run of a test may use. A failing test may have stopped early, so a run gets more where there is a
 * sign that it is doing work which was never measured.
 */
final class Limits {
    private static final int FEW_VISITS = 1000;

    /** Loop turns and calls. */
    private final long steps;
    /** The same for a run that is not looping through the candidate's site. */
    private final long stepsPastSite;
    /** The same for a run that is beyond `failure`, and for an initialiser. */
    private final long stepsPastFailure;
    /** The frame of the test's own class in which it fails without a patch, or null. */
    private final String failure;
    /** How many hold before it fails there. */
    private final long assertions;
    /** Memory allocated; past the site, memory kept; past the failure, only the heap limits it. */
    private final long bytes;
    private final double seconds;
    private final double secondsPastFailure;

    Limits(long steps, long stepsPastSite, long stepsPastFailure, String failure, long assertions, long bytes,
            double seconds, double secondsPastFailure) {
        this.steps = steps;
        this.stepsPastSite = stepsPastSite;
        this.stepsPastFailure = stepsPastFailure;
        this.failure = failure;
        this.assertions = assertions;
        this.bytes = bytes;
        this.seconds = seconds;
        this.secondsPastFailure = secondsPastFailure;
    }

    long steps() {
        return steps;
    }

    long stepsPastSite() {
        return stepsPastSite;
    }

    long stepsPastFailure() {
        return stepsPastFailure;
    }

    long bytes() {
        return bytes;
    }

    double seconds() {
        return seconds;
    }

    double secondsPastFailure() {
        return secondsPastFailure;
    }

    boolean isPastSite() {
        return stepsPastSite > steps && Switch.visits() < FEW_VISITS;
    }

    boolean isPastFailure(StackTraceElement[] stack) {
        if (Guard.assertions() > assertions) {
            return true;
        } else if (failure == null) {
            return false;
        }
        int colon = failure.lastIndexOf(':');
        for (StackTraceElement frame : stack) {
            if (failure.substring(0, colon).equals(frame.getClassName() + "#" + frame.getMethodName())
                    && frame.getLineNumber() > Integer.parseInt(failure.substring(colon + 1))) {
                return true;
            }
        }
        return false;
    }
}
