/* Runs tests in JVMs of our own, and goes on in a new JVM when a test ends the old one. */
#pragma once

#include "suite/test_end.h"
#include "suite/test_jvm.h"

/* Seconds without progress after which a JVM with coverage ends a test; see jelixir.suite.StallWatch. */
typedef struct {
    double stuck;
    double stuck_again;
    double quiet;
    double haste; /* if not 0, a test that computes this long is cut short, and no failure */
} Patience;

typedef struct Runner Runner;
struct Runner {
    TestJvmSpec spec;
    Deadline deadline;
    Patience patience;
    /* Returns FALSE to stop the run. */
    gboolean (*on_end)(Runner *runner, const TestEnd *end);
    /* The seconds that a test may take, or the code between tests if `name` is NULL. NULL for no limit. */
    double (*allowance)(Runner *runner, const char *name);
    void *data;

    gboolean stopped; /* on_end has returned FALSE */
    double set_up_seconds;
    gboolean has_missed_overlay;
    gboolean has_reached_site; /* the candidate's code has run */
    TestJvm *jvm;
    guint fork;          /* that of the last part */
    gboolean holds_lock; /* Suite.file_lock, from the first test that writes until the JVM ends */
};

/* Runs one part (see parts.h) of `spec.module`, in a new JVM if the last was of another module or fork. */
gboolean runner_run(Runner *runner, const json_t *part, GError **error);

/* Runs the test in that context, once the files that earlier tests have changed are as they were. */
gboolean runner_run_test(Runner *runner, const Test *test, TestContext context, GError **error);

/* Ends the JVM and undoes what its tests did to files; the next run starts a new one. */
void runner_clear(Runner *runner);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Runner, runner_clear)
