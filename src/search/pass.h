/* One pass through the candidates of some locations, for some failing tests. */
#pragma once

#include "search/search.h"

/* As confirm_candidate. `patch` is the judgement's candidate as it would be reported. */
typedef gboolean (*Confirmer)(gpointer data, const SearchSpace *space, const Patch *patch,
                              Judgement *judgement, Deadline deadline, GError **error);

typedef struct {
    const SearchInput *input;
    const Suite *suite;   /* the input's, or one with fewer failing tests */
    GPtrArray *locations; /* may be reordered */
    guint wanted;
    Shard shard;
    Deadline deadline; /* for trying candidates; confirmation may go on */
    Confirmer confirm; /* NULL to confirm each candidate by itself, against `suite` */
    gpointer data;
    gboolean is_recorded;
} Pass;

/* Adds to the counts and seconds of `result`, and sets its `out_of_time`. Patches, rivals and the recording
 * go to `found`.
 */
gboolean pass_run(const Pass *pass, Result *result, Result *found, GError **error);
