package jelixir.tester;

/**
 * What one run of a test may use.
 *
 * @param steps loop turns and calls
 * @param stepsPastFailure the same for a run that is seen to be beyond `failure`, and for an initialiser
 * @param failure the frame of the test's own class in which it fails without a patch, or null
 * @param bytes memory allocated, whether or not it is kept; a run beyond `failure` has only the heap's limit
 */
record Limits(long steps, long stepsPastFailure, String failure, long bytes, double seconds,
        double secondsPastFailure) {
    /** A test that has got beyond its old failure is doing work that was never measured. */
    boolean isPastFailure(StackTraceElement[] stack) {
        if (failure == null) {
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
