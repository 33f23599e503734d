package jelixir.tester;

import java.util.List;
import jelixir.frameworks.Selection;

/** A test as the engine describes it, with the limits of its runs. Each is its own key in a map. */
final class Subject {
    private final List<Selection> parts;
    private final String name;
    private final boolean wholeClass;
    private final boolean isolated;
    private Limits unpatched;
    private List<Limits> byPatience;

    /** `parts` select the test, after those that must run before it. */
    Subject(List<Selection> parts, String name, boolean wholeClass, boolean isolated) {
        this.isolated = isolated;
        this.parts = parts;
        this.name = name;
        this.wholeClass = wholeClass;
    }

    List<Selection> parts() {
        return parts;
    }

    String name() {
        return name;
    }

    /** Whether it stands for a failure outside any one test. */
    boolean isWholeClass() {
        return wholeClass;
    }

    /** Whether each run needs a new class loader. */
    boolean isIsolated() {
        return isolated;
    }

    Limits limits(BatchRunner.Candidate candidate) {
        return candidate == BatchRunner.Candidate.NONE ? unpatched : byPatience.get(candidate.patience);
    }

    void limit(Limits withoutCandidate, List<Limits> withCandidate) {
        unpatched = withoutCandidate;
        byPatience = withCandidate;
    }
}
