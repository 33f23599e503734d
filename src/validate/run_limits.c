#include "validate/run_limits.h"

#include "base/limits.h"
#include "suite/test.h"

/* A run may take a multiple of what it took without a patch, and a constant. */
typedef struct {
    gint64 factor; /* of steps and memory */
    gint64 steps;
    gint64 steps_past_failure;
    gint64 mebibytes; /* allocated */
    gint64 kept_mebibytes;
    double time_factor;
    double seconds;
    double seconds_past_failure;
} Allowance;

static const Allowance BY_PATIENCE[] = {
    {4, 10000, 160000, 8, 64, 2, 0.1, 0.2},
    {20, 160000, 2500000, 128, 64, 4, 1, 2},
    {20, 2500000, 300000000, 2048, 64, 10, 2, 8},
    {100, 50000000, 300000000, 32768, 512, 10, 4, 8},
};
G_STATIC_ASSERT(G_N_ELEMENTS(BY_PATIENCE) == PATIENCE_MOST + 1);

/* A failing test stops early, and the work beyond that place was never measured. */
#define FACTOR_PAST_FAILURE 100
/* Most passing tests are never measured, and few candidates get as far as them. */
#define PATIENCE_OF_PASSING 2
/* Enough to see that an endless test is endless still. */
#define PATIENCE_OF_ENDLESS 1

/* For a stopped run to unwind, before its JVM is given up. */
#define GRACE_SECONDS 1.0
/* On a busy machine a running thread gets at least this share of the clock. */
#define LEAST_SHARE 0.125

Patience run_limits_patience(const Test *test, Patience patience) {
    return test->outcome == TEST_FAILED ? patience : MAX(patience, PATIENCE_OF_PASSING);
}

static json_t *describe(const RunLimits *limits, const Test *test, Patience patience) {
    const Allowance *allowance = &BY_PATIENCE[patience];
    json_int_t steps = allowance->factor * limits->steps;
    json_int_t more_steps = FACTOR_PAST_FAILURE * limits->steps;
    json_int_t bytes = allowance->factor * limits->bytes;
    double seconds = allowance->time_factor * limits->seconds;
    gboolean is_last = patience == PATIENCE_MOST;
    /* The fault may have let a passing test skip its work. */
    steps += is_last && test->outcome != TEST_FAILED ? allowance->steps_past_failure : allowance->steps;
    return json_pack("{sI sI sI sI sI ss* sI sI sI sf sf sf sf}", "steps", steps, "steps_while_asserting",
                     is_last ? (json_int_t)allowance->steps : 0, "steps_past_failure",
                     allowance->steps_past_failure + more_steps, "initialiser_steps",
                     BY_PATIENCE[PATIENCE_MOST].steps_past_failure + more_steps, "edited_initialiser_steps",
                     allowance->steps_past_failure + allowance->factor * limits->initialiser_steps,
                     "failing_frame", test_own_frame(test, test->stack), "assertions",
                     (json_int_t)limits->assertions, "bytes", allowance->mebibytes * MEBIBYTE + bytes,
                     "kept_bytes", allowance->kept_mebibytes * MEBIBYTE + bytes, "seconds",
                     allowance->seconds + seconds, "seconds_past_failure",
                     allowance->seconds_past_failure + seconds, "grace_seconds", GRACE_SECONDS, "least_share",
                     LEAST_SHARE);
}

json_t *run_limits_describe(const RunLimits *limits, const Test *test) {
    static const char *const COUNTS[] = {"steps", "steps_past_failure", "initialiser_steps", "bytes",
                                         "kept_bytes"};
    json_t *by_patience = json_array();
    for (Patience patience = 0; patience <= PATIENCE_MOST; patience++)
        json_array_append_new(by_patience, describe(limits, test, run_limits_patience(test, patience)));
    json_t *unpatched = describe(limits, test, test->stopped ? PATIENCE_OF_ENDLESS : PATIENCE_OF_PASSING);
    for (gsize i = 0; limits->is_free && i < G_N_ELEMENTS(COUNTS); i++)
        json_object_set_new(unpatched, COUNTS[i], json_integer(G_MAXINT64));
    return json_pack("{so so}", "limits", by_patience, "unpatched_limits", unpatched);
}

double run_limits_most_seconds(const RunLimits *limits) {
    const Allowance *most = &BY_PATIENCE[PATIENCE_MOST];
    return most->seconds_past_failure + most->time_factor * limits->seconds;
}
