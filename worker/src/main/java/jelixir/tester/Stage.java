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
 * Runs tests on one set of class files. Candidates share a world, except one whose site is run by a class
 * initialiser, or only once for a library's cache: that one needs a world of its own.
 */
final class Stage implements Guard.Extension {
    /** What a favourite may take once it is past its site. */
    private static final long FAVOURITE_STEPS = 50_000_000;

    private final ClassFiles files;
    private final Shared shared;
    private final BitSet cachedSites = new BitSet();
    private World common;
    private World own;
    private int owner;
    private Subject running;
    private boolean favourite;

    /** The value of the switch, and the site that it acts at. A favourite may run for longer. */
    static final class Candidate {
        static final Candidate NONE = new Candidate(0, -1, false);

        final int id;
        final int site;
        final boolean favourite;

        Candidate(int id, int site, boolean favourite) {
            this.id = id;
            this.site = site;
            this.favourite = favourite;
        }
    }

    /** What all the stages of a JVM have in common. */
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

    Stage(ClassFiles files, Shared shared) {
        this.files = files;
        this.shared = shared;
    }

    /** Whether all candidates at the site start from the same state, as far as the runs so far show. */
    boolean isCommonAt(int site) {
        return common != null && !lastsIn(common, site) && (own == null || !lastsIn(own, site));
    }

    /** Whether what runs at the site has a lasting effect in that world. */
    private boolean lastsIn(World world, int site) {
        return world.initialisesAt(site) || site >= 0 && cachedSites.get(site);
    }

    /**
     * Finds the sites that the test runs more often the first time, as when Spring keeps a bean for later tests. It
     * must not have run on this stage yet. Whether there are any.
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
        favourite = candidate.favourite;
        Switch.turnOn(id, site);
        running = subject;
        shared.watchdog.watch(subject.limits());
        World world = enterWorld(id, site);
        Outcome outcome = new Outcome(subject, inherited == null ? null : () -> inherited.accept(world.countChanges()));
        Guard.start(subject.limits().steps(), this);
        for (Selection part : subject.parts()) {
            outcome.forget();
            try {
                world.runner(part).run(outcome);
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
        shared.files.undo();
        keep(world, world.isSpoilt() || subject.isIsolated() || outcome.sweep() != Strays.Sweep.CLEAN, id, site);
        return outcome;
    }

    private World enterWorld(int id, int site) {
        World world = own != null && owner == id ? own : common != null && !lastsIn(common, site) ? common : null;
        if (world != null && !running.isIsolated()) {
            world.enter();
            return world;
        }
        world = newWorld();
        Guard.start(running.limits().stepsPastFailure(), this);
        // The test may not need the class that fails, so it gets a world in which nothing has run.
        return world.initialiseEarly() ? world : newWorld();
    }

    private World newWorld() {
        World world = new World(files, shared.pristine, shared.early, running.limits().stepsPastFailure());
        world.enter();
        return world;
    }

    private void keep(World world, boolean spoilt, int id, int site) {
        common = world == common ? null : common;
        own = world == own ? null : own;
        if (!spoilt && lastsIn(world, site)) {
            own = world;
            owner = id;
        } else if (!spoilt) {
            common = world;
        }
    }

    @Override
    public long limit() {
        Limits limits = running.limits();
        if (limits.isPastFailure(new Throwable().getStackTrace())) {
            return limits.stepsPastFailure();
        }
        // In stages, so as to notice a loop that reaches the site only now and then.
        long most = Math.max(limits.stepsPastSite(), favourite ? FAVOURITE_STEPS : 0);
        return limits.isPastSite() ? Math.min(2 * Guard.steps(), most) : 0;
    }
}
