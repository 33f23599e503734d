/* The warm JVMs of one Tester, one a module, started when needed and replaced when they die. */
#pragma once

#include "validate/run_limits.h"
#include "validate/tester.h"

typedef enum {
    RUN_PASSED,
    RUN_FAILED,
    RUN_OVER_LIMIT, /* it was stopped, or the JVM died */
    RUN_ABSENT,     /* the test does not exist with this candidate, as may be with a dynamic one */
} RunResult;

/* A run without a candidate. */
typedef struct {
    RunResult result;
    gboolean as_in_suite; /* it passed or failed just as it did there */
    gboolean bypassed;    /* a library has loaded project classes, which no candidate would change */
    gboolean writes;
    guint message;    /* a hash of the failure's */
    gint64 inherited; /* how much static state had changed when the test itself started */
    gint64 steps;
    gint64 initialiser_steps;
    gint64 assertions;
    gint64 bytes;
    double seconds;
} Measure;

/* How far a candidate got in a list of tests. With RUN_PASSED before the list's end, the rest are untried. */
typedef struct {
    guint passed;
    RunResult next;
    gboolean missed_site; /* the last run never got to the candidate's code */
    gint64 assertions;    /* that held in the last run, if it failed */
} Progress;

typedef struct WarmJvms WarmJvms;

/* `limits` is by test index, and is read each time that a test is to run. */
WarmJvms *warm_jvms_new(const Suite *suite, const RunLimits *limits);
void warm_jvms_free(WarmJvms *jvms);

/* Starts the module's JVM unless it has one, without waiting. */
gboolean warm_jvms_start(WarmJvms *jvms, const Module *module, GError **error);
void warm_jvms_end(WarmJvms *jvms, const Module *module);

/* How many have died or been spent so far. */
guint warm_jvms_lost(const WarmJvms *jvms);

/* Whether a library has been seen to keep what a site made, so that its candidates get class loaders of their
 * own. */
gboolean warm_jvms_have_cached_sites(const WarmJvms *jvms);

typedef struct {
    gint64 steps;
    double seconds;
} RunCost;

/* What the test took when it last passed in warm_jvms_run. */
RunCost warm_jvms_last_cost(const WarmJvms *jvms, const Test *test);

/* From any thread. Every later call fails with ERROR_DEADLINE, as all do once the batch's deadline passes. */
void warm_jvms_cancel(WarmJvms *jvms);
gboolean warm_jvms_may_go_on(WarmJvms *jvms, GError **error);

/* Borrows `overlay` and `trials` until the next batch. */
void warm_jvms_begin_batch(WarmJvms *jvms, const char *overlay, const Trial *trials, guint count,
                           Deadline deadline);

/* Runs the test on the project's own classes, or `in_batch` on the batch's with no candidate on. */
gboolean warm_jvms_measure(WarmJvms *jvms, const Test *test, gboolean in_batch, Measure *measure,
                           GError **error);

/* Runs tests of one module until one does not pass. Gives one Progress. */
GArray *warm_jvms_run(WarmJvms *jvms, const Trial *trial, const Test *const *tests, guint count,
                      GError **error);

/* How a traced value is altered: `how` names a constant of jelixir.runtime.Twist. */
typedef struct {
    const char *how;
    gint64 visit; /* from 1, or 0 for every one */
} Twist;

/* Runs tests of one module, whether they pass or not. Gives a new array with the trace of each, or of the
 * first few if the JVM is lost. Each spells out at most `texts` values. `twist` may be NULL. */
json_t *warm_jvms_trace(WarmJvms *jvms, const Trial *trial, const Test *const *tests, guint count,
                        guint texts, const Twist *twist, GError **error);

/* Runs the test on each trial in turn. Gives the Progress of the first few, at least one; only the last of
 * them can end in RUN_PASSED. Maps, in `equivalent`, the ids of the batch that would have run just as one
 * that did not pass to that Trial. */
GArray *warm_jvms_sift(WarmJvms *jvms, const Trial *const *trials, guint count, const Test *test,
                       GHashTable *equivalent, GError **error);
