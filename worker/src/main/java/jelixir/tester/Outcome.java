package jelixir.tester;

import java.util.Locale;
import jelixir.frameworks.Listener;
import jelixir.runtime.Guard;
import jelixir.suite.Setup;

/** What became of one run of one test. */
final class Outcome implements Listener {
    enum Result {
        PASSED, FAILED, OVER_LIMIT, ABSENT;

        /** As the engine spells it. */
        final String word = name().toLowerCase(Locale.ROOT);
    }

    private static final int MAX_CAUSES = 8;
    private static final String UNINITIALISED = "Could not initialize class ";

    private final String name;
    private final boolean wholeClass;
    private final Runnable atStart;
    private boolean inSubject;
    private boolean ended;
    /** A test whose data cannot be made fails as a whole, and once it is mended only its invocations are reported. */
    private boolean inInvocation;
    private boolean invocationEnded;
    private Throwable invocationFailure;
    private Throwable failure;
    private boolean overLimit;
    private long steps;
    private Strays.Sweep sweep;

    /** `atStart` is run as the subject itself starts, unless it is null. */
    Outcome(Subject subject, Runnable atStart) {
        name = subject.name();
        wholeClass = subject.isWholeClass();
        this.atStart = atStart;
    }

    Result result() {
        if (failure() != null) {
            return overLimit ? Result.OVER_LIMIT : Result.FAILED;
        }
        return ended || invocationEnded || wholeClass ? Result.PASSED : Result.ABSENT;
    }

    Throwable failure() {
        return failure != null || ended ? failure : invocationFailure;
    }

    void measure(long taken, Strays.Sweep swept) {
        steps = taken;
        sweep = swept;
    }

    long steps() {
        return steps;
    }

    Strays.Sweep sweep() {
        return sweep;
    }

    /** An initialiser of a library or the JDK that an earlier candidate made fail stays failed in this JVM. */
    boolean mayBeInherited(Setup setup) {
        Throwable cause = failure();
        for (int depth = 0; cause != null && depth < MAX_CAUSES; depth++) {
            if (cause.getClass() == NoClassDefFoundError.class) {
                String message = String.valueOf(cause.getMessage());
                return message.startsWith(UNINITIALISED)
                        && setup.folderOf(message.substring(UNINITIALISED.length()).replace('.', '/')) == null;
            }
            cause = cause.getClass().getClassLoader() instanceof ClassLoaderSnapshot ? null : cause.getCause();
        }
        return false;
    }

    /** Overrules whatever the test made of being stopped. */
    void stopped(Guard.Stop reason) {
        failure = reason;
        overLimit = reason.isEndless();
    }

    @Override
    public void started(String test, String id) {
        inSubject = wholeClass || test.equals(name);
        inInvocation = test.startsWith(name) && test.startsWith("[", name.length());
        if (inSubject && atStart != null) {
            atStart.run();
        }
    }

    @Override
    public void finished(Throwable thrown) {
        if (inSubject) {
            ended = true;
            failure = failure == null ? thrown : failure;
        } else if (inInvocation) {
            invocationEnded = true;
            invocationFailure = invocationFailure == null ? thrown : invocationFailure;
        }
    }

    @Override
    public void skipped() {
        if (inSubject) {
            finished(wholeClass ? null : new AssertionError("the test is skipped"));
        }
    }

    /** A tear-down may count on the whole class having run, so it is not held against a single test. */
    @Override
    public void classFailed(Throwable thrown) {
        if (failure == null && (wholeClass || !ended && !invocationEnded)) {
            failure = thrown;
        }
    }

    /** What became of the classes that only run before the subject's is no concern of its own. */
    void forget() {
        failure = null;
        ended = false;
        invocationFailure = null;
        invocationEnded = false;
    }
}
