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
    Seen *of;            /* by test index */
    char *stranger;      /* a failing test that the suite does not have, or NULL */
    const Test *sibling; /* one of the suite's in that test's class, or NULL */
} BuildOutcomes;

/* `files` are as for observation_repeat. If `entries` is not NULL, other classes than those in this set need
 * not run. */
BuildOutcomes *build_outcomes_new(const Suite *suite, GHashTable *files, GHashTable *entries,
                                  Deadline deadline, GError **error);
void build_outcomes_free(BuildOutcomes *outcomes);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BuildOutcomes, build_outcomes_free)

/* For a run without a patch, which only the sandbox can have broken. */
gboolean build_outcomes_expect_built(const BuildOutcomes *outcomes, GError **error);

typedef struct {
    char *complaint;          /* the build's, if it does not get as far as the tests */
    const Test *killing_test; /* a test that should pass and does not */
    gboolean is_red;          /* also if the suite does not know that test */
} BuildVerdict;

/* Has the build judge the patched `files` by the failing tests and the classes in `entries`, or by all if
 * that is NULL. A passing test counts against the patch only if it fails twice with it, and passes without.
 */
gboolean build_check(const Suite *suite, GHashTable *files, GHashTable *entries, Deadline deadline,
                     BuildVerdict *verdict, GError **error);
