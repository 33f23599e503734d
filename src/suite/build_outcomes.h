/* Asks the project's own build about its tests again, with or without a patch. */
#pragma once

#include "project/observation.h"
#include "suite/suite.h"

typedef enum {
    SEEN_NOT,
    SEEN_SKIPPED,
    SEEN_PASSING,
    SEEN_FAILING,
    SEEN_FAILING_ALIKE, /* just as in the first run */
} Seen;

typedef struct {
    const Suite *suite;
    BuildRun *run;
    Seen *of; /* by test index */
    /* The names of failing tests that the suite does not have, each with one of the suite's in its class, or
     * NULL. */
    GHashTable *strangers;
} BuildOutcomes;

/* `files` are as for observation_repeat. If `entries` is not NULL, other classes than those in this set need
 * not run. */
BuildOutcomes *build_outcomes_new(const Suite *suite, GHashTable *files, GHashTable *entries,
                                  Deadline deadline, GError **error);
void build_outcomes_free(BuildOutcomes *outcomes);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BuildOutcomes, build_outcomes_free)

/* Whether the build failed for another reason than a test. */
gboolean build_outcomes_is_broken(const BuildOutcomes *outcomes);

/* For a run without a patch, which only the sandbox can have broken. */
gboolean build_outcomes_expect_built(const BuildOutcomes *outcomes, GError **error);
