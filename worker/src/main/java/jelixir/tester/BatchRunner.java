package jelixir.tester;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import jelixir.frameworks.Selection;
import jelixir.runtime.Guard;
import jelixir.runtime.Switch;
import jelixir.suite.FileJournal;

/**
 * Runs tests on one set of class files. Candidates share a snapshot, except one whose site is run by a class
 * initialiser, or only once for a library's cache: that one needs a snapshot of its own.
 */
final class BatchRunner implements Guard.Extension {
    private final ClassFiles files;
    private final Shared shared;
    private final BitSet cachedSites = new BitSet();
    private ClassLoaderSnapshot common;
    private ClassLoaderSnapshot own;
    private int owner;
    private Subject running;
    private Limits limits;
    private long mostInitialiserSteps;
    private long assertionsAtLimit;

    /** The value of the switch, the site that it acts at, and which of a test's limits it gets. */
    static final class Candidate {
        static final Candidate NONE = new Candidate(0, -1, 0);

        final int id;
        final int site;
        final int patience;

        Candidate(int id, int site, int patience) {
            this.id = id;
            this.site = site;
            this.patience = patience;
        }
    }

    /** What all the runners of a JVM have in common. */
    static final class Shared {
        final Globals pristine;
        final Set<String> early;
        final Watchdog watchdog;
        final Strays strays;
        final FileJournal files;

        Shared(Globals pristine, Set<String> early, Watchdog watchdog, Strays strays, FileJournal files) {
            this.pristine = pristine;
            this.early = early;
            this.watchdog = watchdog;
            this.strays = strays;
            this.files = files;
        }
    }

    BatchRunner(ClassFiles files, Shared shared) {
        this.files = files;
        this.shared = shared;
    }

    /** Whether all candidates at the site start from the same state, as far as the runs so far show. */
    boolean isCommonAt(int site) {
        return common != null && !lastsIn(common, site) && (own == null || !lastsIn(own, site));
    }

    /** In all its runs so far. */
    long mostInitialiserSteps() {
        return mostInitialiserSteps;
    }

    /** Whether what runs at the site has a lasting effect in that snapshot. */
    private boolean lastsIn(ClassLoaderSnapshot snapshot, int site) {
        return snapshot.initialisesAt(site) || site >= 0 && cachedSites.get(site);
    }

    /**
     * Finds the sites that the test runs more often the first time, as when Spring keeps a bean for later tests. It
     * must not have run here yet. Whether there are any.
     */
    boolean findCachedSites(Subject subject) {
        Map<Integer, Integer> first = visits(subject);
        Map<Integer, Integer> second = visits(subject);
        // A test may also take another way each time.
        Map<Integer, Integer> third = first.equals(second) ? second : visits(subject);
        for (Map.Entry<Integer, Integer> site : first.entrySet()) {
            int again = second.getOrDefault(site.getKey(), 0);
            if (again < site.getValue() && second.equals(third)) {
                cachedSites.set(site.getKey());
            }
        }
        return !cachedSites.isEmpty();
    }

    private Map<Integer, Integer> visits(Subject subject) {
        Map<Integer, Integer> counts = new HashMap<>();
        Switch.tally(counts);
        Outcome outcome = run(subject, Candidate.NONE, null);
        Switch.tally(null);
        // How far a run gets before it is stopped tells nothing.
        return outcome.result() == Outcome.Result.OVER_LIMIT ? new HashMap<>() : counts;
    }

    /** Gives `inherited`, unless it is null, how much static state has changed by the time the subject starts. */
    Outcome run(Subject subject, Candidate candidate, IntConsumer inherited) {
        int id = candidate.id;
        int site = candidate.site;
        limits = subject.limits(candidate);
        Switch.turnOn(id, site);
        running = subject;
        assertionsAtLimit = 0;
        shared.watchdog.watch(limits);
        ClassLoaderSnapshot snapshot = enterSnapshot(id, site);
        Outcome outcome =
                new Outcome(subject, inherited == null ? null : () -> inherited.accept(snapshot.countChanges()));
        Guard.start(limits.steps, this);
        for (Selection part : subject.parts()) {
            outcome.forget();
            try {
                snapshot.runner(part).run(outcome);
            } catch (Throwable e) {
                outcome.classFailed(e);
            }
        }
        shared.watchdog.watch(null);
        Thread.interrupted();
        if (Guard.stopped() != null) {
            outcome.stopped(Guard.stopped());
        }
        outcome.measure(Guard.steps(), shared.strays.sweep());
        mostInitialiserSteps = Math.max(mostInitialiserSteps, snapshot.mostInitialiserSteps());
        shared.files.undo();
        keep(snapshot, snapshot.isSpoilt() || subject.isIsolated() || outcome.sweep() != Strays.Sweep.CLEAN, id, site);
        return outcome;
    }

    private ClassLoaderSnapshot enterSnapshot(int id, int site) {
        ClassLoaderSnapshot snapshot =
                own != null && owner == id ? own : common != null && !lastsIn(common, site) ? common : null;
        if (snapshot != null && !running.isIsolated()) {
            snapshot.enter(site, limits.editedInitialiserSteps);
            return snapshot;
        }
        snapshot = newSnapshot(site);
        Guard.start(limits.initialiserSteps, this);
        // The test may not need the class that fails, so it gets a snapshot in which nothing has run.
        return snapshot.initialiseEarly() ? snapshot : newSnapshot(site);
    }

    private ClassLoaderSnapshot newSnapshot(int site) {
        ClassLoaderSnapshot snapshot =
                new ClassLoaderSnapshot(files, shared.pristine, shared.early, limits.initialiserSteps);
        snapshot.enter(site, limits.editedInitialiserSteps);
        return snapshot;
    }

    private void keep(ClassLoaderSnapshot snapshot, boolean spoilt, int id, int site) {
        common = snapshot == common ? null : common;
        own = snapshot == own ? null : own;
        if (!spoilt && lastsIn(snapshot, site)) {
            own = snapshot;
            owner = id;
        } else if (!spoilt) {
            common = snapshot;
        }
    }

    @Override
    public long limit() {
        boolean hasAsserted = Guard.assertions() > assertionsAtLimit;
        assertionsAtLimit = Guard.assertions();
        return limits.extend(new Throwable().getStackTrace(), hasAsserted);
    }
}
