package jelixir.tester;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import jelixir.runtime.Guard;

/** Deals with the threads that a test leaves behind. An idle thread of a pool may stay. */
final class Strays {
    private static final int MAX_THREADS = 200;
    private static final int TRIES = 100;
    /** Most threads are only on their way out. */
    private static final int TRIES_BEFORE_INTERRUPT = 5;

    private final Thread[] threads = new Thread[MAX_THREADS];
    private final ThreadGroup group = Thread.currentThread().getThreadGroup();

    enum Sweep { CLEAN, INTERRUPTED, STUCK }

    Sweep sweep() {
        for (int i = 0; i < TRIES; i++) {
            int count = group.enumerate(threads);
            List<Thread> busy = count == 1 ? Collections.emptyList() : inProjectCode(count);
            if (busy.isEmpty()) {
                return count == MAX_THREADS ? Sweep.STUCK : i > 0 ? Sweep.INTERRUPTED : Sweep.CLEAN;
            }
            Guard.stop(Guard.endless());
            for (Thread thread : busy) {
                end(thread, i >= TRIES_BEFORE_INTERRUPT);
            }
        }
        return Sweep.STUCK;
    }

    private static void end(Thread thread, boolean interrupt) {
        if (interrupt) {
            thread.interrupt();
        }
        try {
            thread.join(1);
        } catch (InterruptedException e) {
            // The stray did that, and is waited for again.
            Thread.interrupted();
        }
    }

    private List<Thread> inProjectCode(int count) {
        List<Thread> busy = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            if (threads[i] != Thread.currentThread() && isInProjectCode(threads[i])) {
                busy.add(threads[i]);
            }
        }
        return busy;
    }

    /** One that has started but has no frames yet is about to be. */
    private static boolean isInProjectCode(Thread thread) {
        StackTraceElement[] stack = thread.getStackTrace();
        for (StackTraceElement frame : stack) {
            if (ClassLoaderSnapshot.owns(frame)) {
                return true;
            }
        }
        return stack.length <= 2 && thread.getState() == Thread.State.RUNNABLE;
    }
}
