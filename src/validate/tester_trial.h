/* Takes one trial of a batch through its tests, each in a way that can be trusted. */
#pragma once

#include "validate/tester_tests.h"

/* One call of tester_judge. */
typedef struct {
    TestBook *book;
    guint number;
    const char *overlay;
    Deadline deadline;
    Trial *trials;
    guint count;
    gboolean first_only;
    guint next;       /* the first trial without a verdict */
    guint checked;    /* the verdicts before this one are final */
    guint control_at; /* the trial before which the next control is due */
    guint wary_end;   /* up to this trial, a control follows every one */
    gboolean without_controls;
    guint slow_runs;          /* of failing tests, in a new JVM or the build */
    GHashTable *missed_sites; /* a site -> the Trial with which the sieve did not get there */
    GHashTable *equivalent;   /* an id -> the Trial that gave the same values, and did not pass it */
    GHashTable *rejecting;    /* the failing tests that have rejected a trial since the last control */
    GHashTable *once_sites;   /* a site and a failing test -> OnceSite */
} Batch;

static inline TestRecord *batch_record_of(const Batch *batch, const Test *test) {
    return &batch->book->records[test->index];
}

gboolean trial_is_warm(const Batch *batch, const Trial *trial, const Test *test);

/* Whether this failure says nothing of the candidate, so that the test must run again in a new JVM. */
gboolean trial_steps_down(Batch *batch, const Trial *trial, const Test *test, const Progress *progress);

void trial_reject(Batch *batch, Trial *trial, const Test *failing, const Progress *progress);

/* Gives a verdict to a trial that has passed `trial->repaired` of the failing tests. */
gboolean trial_finish(Batch *batch, Trial *trial, GError **error);
