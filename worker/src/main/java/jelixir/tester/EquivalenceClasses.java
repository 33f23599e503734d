package jelixir.tester;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import jelixir.runtime.Watches;

/** The candidates of a batch that may yet turn out to be test-equivalent: no run has told them apart or joined them. */
final class EquivalenceClasses {
    private final Map<Integer, Members> byNumber = new HashMap<>();
    private final Map<Integer, Members> byCandidate = new HashMap<>();

    private static final class Members {
        final int point;
        /** By the id of a candidate. */
        final Map<Integer, Integer> watches = new LinkedHashMap<>();

        Members(int point) {
            this.point = point;
        }
    }

    /** `watch` is the case, at the watch point `point`, that evaluates the candidate's expression. */
    void add(int candidate, int number, int point, int watch) {
        byNumber.putIfAbsent(number, new Members(point));
        byNumber.get(number).watches.put(candidate, watch);
        byCandidate.put(candidate, byNumber.get(number));
    }

    /** Has the next run compare this candidate with the rest of its class, in at most `budget` evaluations. */
    void start(int candidate, int budget) {
        Members members = byCandidate.get(candidate);
        if (members == null) {
            return;
        }
        int[] ids = new int[members.watches.size()];
        int[] watches = new int[ids.length];
        ids[0] = candidate;
        watches[0] = remove(candidate);
        int count = 1;
        for (Map.Entry<Integer, Integer> member : members.watches.entrySet()) {
            ids[count] = member.getKey();
            watches[count++] = member.getValue();
        }
        Watches.start(members.point, ids, watches, budget);
    }

    /** The candidates that had the same values all through the run. They are not compared again. */
    int[] finish() {
        int[] same = Watches.finish();
        for (int candidate : same) {
            remove(candidate);
        }
        return same;
    }

    /** Gives its watch. */
    private int remove(int candidate) {
        return byCandidate.remove(candidate).watches.remove(candidate);
    }
}
