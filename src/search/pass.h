/* One pass through the candidates of some locations, for some failing tests. */
#pragma once

#include "search/plausible_set.h"
#include "search/search.h"

/* As confirm_candidate. `patch` is the judgement's candidate as it would be reported. */
typedef gboolean (*Confirmer)(gpointer data, const Patch *patch, Judgement *judgement, Deadline deadline,
                              GError **error);

typedef struct {
    const SearchInput *input;
    const Suite *suite;   /* the input's, or one with fewer failing tests */
    GPtrArray *locations; /* may be reordered; they must outlive the plausible set */
    guint wanted;
    Shard shard;
    Deadline deadline; /* for trying candidates; confirmation may go on */
    Confirmer confirm; /* NULL to confirm each candidate by itself, against `suite` */
    gpointer data;
} Pass;

/* Adds to the result's counts and seconds, and sets its `out_of_time`. */
PlausibleSet *pass_run(const Pass *pass, Result *result, GError **error);
