package jelixir.tester;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import jelixir.frameworks.Frameworks;
import jelixir.frameworks.Runner;
import jelixir.frameworks.Selection;
import jelixir.runtime.Guard;
import jelixir.runtime.Initialisers;

/**
 * One loading of the project's classes, which can be put back to the state in which their initialisers have
 * run and nothing else has. So each test fills lazy caches anew, with the candidate that is on, as it would
 * in a new JVM. Libraries and resources come from the system loader, and stay loaded.
 */
final class ClassLoaderSnapshot extends ClassLoader implements Initialisers.Observer {
    /** The top-level classes that any snapshot has defined. Before Java 9 a frame does not name its loader. */
    private static final Set<String> DEFINED = ConcurrentHashMap.newKeySet();

    private final ClassFiles files;
    private final Set<String> early;
    private final long initialiserLimit;
    private final StaticState statics = new StaticState();
    private final Map<Selection, Runner> runners = new HashMap<>();
    private final BitSet initialiserSites = new BitSet();
    /** The initialisers that have ended within the outermost one. */
    private final List<String> initialised = new ArrayList<>();
    private Globals globals;
    private boolean spoilt;
    private boolean statePristine;
    private boolean globalsPristine;
    private long stepsBefore;
    private long limitBefore;
    private int editedSite;
    private long editedLimit;
    private boolean reachedEdit;
    private long mostInitialiserSteps;

    /** Adds to `early` the classes that can only be restored if they are initialised before any test runs. */
    ClassLoaderSnapshot(ClassFiles files, Globals globals, Set<String> early, long initialiserLimit) {
        super(ClassLoader.getSystemClassLoader());
        this.files = files;
        this.globals = globals;
        this.early = early;
        this.initialiserLimit = initialiserLimit;
    }

    /** Whether the frame runs the project's code, or a lambda or mock that was generated from it. */
    static boolean owns(StackTraceElement frame) {
        return DEFINED.contains(topLevel(frame.getClassName()));
    }

    private static String topLevel(String className) {
        int end = className.indexOf('$', className.lastIndexOf('.') + 2);
        return end < 0 ? className : className.substring(0, end);
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        Class<?> loaded = findLoadedClass(name);
        if (loaded != null) {
            return loaded;
        }
        try {
            ClassFiles.ClassFile file = name.startsWith("java.") ? null : files.find(name);
            if (file == null) {
                return getParent().loadClass(name);
            }
            DEFINED.add(topLevel(name));
            definePackageOf(name);
            return defineClass(name, file.bytes, 0, file.bytes.length, file.domain);
        } catch (IOException e) {
            throw new ClassNotFoundException(name, e);
        }
    }

    /** Before Java 9, Class.getPackage gives null unless the loader does this. */
    @SuppressWarnings("deprecation")
    private void definePackageOf(String className) {
        int end = className.lastIndexOf('.');
        if (end > 0 && getPackage(className.substring(0, end)) == null) {
            definePackage(className.substring(0, end), null, null, null, null, null, null, null);
        }
    }

    /** A loader of the project's own cannot forget a class, so state that leads to it can no longer be put back. */
    static void noteDefinitionBy(ClassLoader loader) {
        ClassLoader owner = loader.getClass().getClassLoader();
        if (owner instanceof ClassLoaderSnapshot && ((ClassLoaderSnapshot) owner).statics.leadsTo(loader)) {
            ((ClassLoaderSnapshot) owner).spoilt = true;
        }
    }

    /**
     * Makes this the snapshot in which code runs, in its pristine state. An initialiser that gets to the site may take
     * only `steps`.
     */
    void enter(int site, long steps) {
        editedSite = site;
        editedLimit = steps;
        Initialisers.observe(this);
        Thread.currentThread().setContextClassLoader(this);
        globals.restore();
        ThreadLocals.clear();
        statics.restore();
    }

    /** False if one of the initialisers fails. */
    boolean initialiseEarly() {
        try {
            for (String name : new ArrayList<>(early)) {
                Class.forName(name, true, this);
            }
            return true;
        } catch (ClassNotFoundException | Error e) {
            return false;
        }
    }

    Runner runner(Selection selection) throws Throwable {
        Runner runner = runners.get(selection);
        if (runner == null) {
            runner = Frameworks.prepareQuick(selection, this);
            runners.put(selection, runner);
        }
        return runner;
    }

    /** How many places that static fields lead to are not as the initialisers left them. */
    int countChanges() {
        return statics.countChanges() + (globals.hasChanged() ? 1 : 0);
    }

    /** Whether what runs at the site has a lasting effect here. */
    boolean initialisesAt(int site) {
        return site >= 0 && initialiserSites.get(site);
    }

    /** Of one that has ended, with those that it set off. */
    long mostInitialiserSteps() {
        return mostInitialiserSteps;
    }

    /** Whether its state can no longer be restored. Ask before another snapshot is entered. */
    boolean isSpoilt() {
        return spoilt || Initialisers.unfinished();
    }

    @Override
    public void entered(boolean outermost) {
        if (outermost) {
            statePristine = !statics.hasChanged();
            globalsPristine = !globals.hasChanged();
            // Only the first test pays for an initialiser, so its steps would make limits depend on order.
            stepsBefore = Guard.steps();
            limitBefore = Guard.recount(0, initialiserLimit);
            reachedEdit = false;
        }
    }

    @Override
    public void reached(int site) {
        initialiserSites.set(site);
        if (site == editedSite && !reachedEdit) {
            reachedEdit = true;
            Guard.recount(Guard.steps(), editedLimit);
        }
    }

    @Override
    public void left(String className, boolean outermost) {
        initialised.add(className);
        if (!outermost) {
            return;
        }
        if (statePristine) {
            statics.update();
        } else if (!areSelfContained()) {
            // It may hold on to what a test has made, which the next restore takes away from all others.
            spoilt = true;
            early.add(className);
        }
        if (globalsPristine && globals.hasChanged()) {
            globals = Globals.capture();
        }
        for (String name : initialised) {
            Class<?> type = findLoadedClass(name);
            if (type != null) {
                statics.addStatics(type);
            }
        }
        initialised.clear();
        mostInitialiserSteps = Math.max(mostInitialiserSteps, Guard.steps());
        Guard.recount(stepsBefore, limitBefore);
    }

    private boolean areSelfContained() {
        try {
            for (String name : initialised) {
                if (!files.find(name).selfContained) {
                    return false;
                }
            }
            return true;
        } catch (IOException e) {
            return false;
        }
    }
}
