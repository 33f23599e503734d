/* Drives generation, validation and confirmation within a budget. */
#pragma once

#include "report/result.h"
#include "search/journal.h"
#include "search/space.h"

typedef struct {
    Method method;
    ValidatorKind validator;
    guint patches;
    guint jobs;
    guint most_candidates; /* in all passes together */
    gboolean is_exhaustive;
    gboolean is_recorded;
    gboolean skips_confirmation; /* in `check` */
    gboolean has_given_places;   /* by --at or --locations */
    Shard shard;                 /* of the locations */
} SearchOptions;

typedef struct {
    const SearchOptions *options;
    const Suite *suite;
    GPtrArray *locations;    /* of Location, most suspicious first; the search may reorder them */
    const BugReport *report; /* may be NULL */
    Compiler *compiler;      /* with a channel for each job beside channel 0 */
    Journal *journal;
    Observer *observer;
    Deadline deadline;
    const RecentChange *change; /* may be NULL */
} SearchInput;

/* Fills in the result's outcome, patches, counts, and the seconds of search and confirmation. */
gboolean search_run(const SearchInput *input, Result *result, GError **error);
