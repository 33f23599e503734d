/* One pass through the candidates of some locations, for some failing tests. */
#pragma once

#include "search/plausible_set.h"
#include "search/search.h"

typedef struct {
    const SearchInput *input;
    const Suite *suite;   /* the input's, or one with fewer failing tests */
    GPtrArray *locations; /* may be reordered; they must outlive the shortlist */
    guint wanted;
    Shard shard;
    gboolean confirms;
    Deadline deadline; /* for trying candidates; confirmation may go on */
} Pass;

/* Adds to the result's counts and seconds, and sets its `out_of_time`. */
PlausibleSet *pass_run(const Pass *pass, Result *result, GError **error);
