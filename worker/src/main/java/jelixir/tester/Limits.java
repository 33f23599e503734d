package jelixir.tester;

import jelixir.runtime.Guard;
import jelixir.runtime.Switch;

/**
 * What one run of a test may use. A failing test may have stopped early, so a run gets more where there is a
 * sign that it is doing work which was never measured.
 *
 * @param steps loop turns and calls
 * @param stepsPastSite the same for a run that is not looping through the candidate's site
 * @param stepsPastFailure the same for a run that is beyond `failure`, and for an initialiser
 * @param failure the frame of the test's own class in which it fails without a patch, or null
 * @param assertions how many hold before it fails there
 * @param bytes memory allocated; past the site, memory kept; past the failure, only the heap limits it
 */
record Limits(long steps, long stepsPastSite, long stepsPastFailure, String failure, long assertions, long bytes,
        double seconds, double secondsPastFailure) {
    private static final int FEW_VISITS = 1000;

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
