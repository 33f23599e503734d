#include "search/strategy.h"

#include <math.h>

static void prepare(SearchSpace *space) {
    space->limits = (Limits){.least = -INFINITY};
}

static void prioritise(const SearchSpace *space G_GNUC_UNUSED, GPtrArray *candidates, guint64 earlier) {
    for (guint i = 0; i < candidates->len; i++)
        ((Candidate *)candidates->pdata[i])->priority = -(double)(earlier + i);
}

static double bound(const SearchSpace *space G_GNUC_UNUSED, const Location *location G_GNUC_UNUSED) {
    return -INFINITY;
}

static gboolean assess(const SearchSpace *space G_GNUC_UNUSED, Candidate *candidate,
                       Effect effect G_GNUC_UNUSED, GError **error G_GNUC_UNUSED) {
    candidate->weight = candidate->priority;
    candidate->equivalence_key = candidate->digest;
    return TRUE;
}

static void describe(const SearchSpace *space G_GNUC_UNUSED, const Candidate *candidate, Patch *patch) {
    patch->score = candidate_probability(candidate);
}

static void conclude(const Method *method G_GNUC_UNUSED, Result *result) {
    g_array_set_size(result->rivals, 0);
}

const Strategy IN_ORDER = {FALSE,  TRUE,     prepare, prioritise, bound, candidate_probability,
                           assess, describe, conclude};
