/* Runs test classes as the build would, and goes on in a new JVM when a test ends the old one. */
#pragma once

#include "suite/test_jvm.h"

/* How one test ended. Valid only during the call that gives it. */
typedef struct {
    const char *entry;
    const char *name;
    const char *id; /* NULL for a failure outside any test */
    TestOutcome outcome;
    const char *failure;
    const json_t *stack;
    const json_t *lines; /* with coverage: see coverage_add */
    double seconds;
    gboolean stopped; /* as in Test */
    gboolean endless;
    gboolean cut; /* by haste; it counts as passed */
} TestEnd;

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
    TestJvm *jvm;
};

/* Runs the test `only` of the class, or else all its tests but the ids in `skip`, which may be NULL. */
gboolean runner_run(Runner *runner, const char *entry, const char *only, char *const *skip, GError **error);

/* Ends the JVM; the next run starts a new one. */
void runner_clear(Runner *runner);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Runner, runner_clear)
