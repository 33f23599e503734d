#include "search/strategy.h"

#include "features/origin.h"
#include "score/confidence.h"
#include "suite/test.h"

#include <math.h>

static void prepare(SearchSpace *space) {
    const double *parameters = space->scorer.models->weights->parameters;
    space->sources.scorer = &space->scorer;
    space->selection.ranking.per_argument = parameters[PARAMETER_CALL_ARGUMENT];
    space->limits =
        (Limits){parameters[space->reach == REACH_LIKELY ? PARAMETER_LEAST_SCORE : PARAMETER_LEAST_LONG_SHOT],
                 parameters[PARAMETER_RIVAL_MARGIN], scorer_most_gain(&space->scorer)};
    if (space->reach == REACH_ALL)
        space->limits.least = -INFINITY;
    scorer_rank_locations(&space->scorer, space->locations);
}

/* Where some failing test does not run, only an edit that is repeated elsewhere can help. */
static gboolean can_mend_all(const Candidate *candidate) {
    const Features *features = &candidate->features;
    return !candidate->location->is_missed ||
           features_get(features, &ORIGIN_FEATURES[ORIGIN_SIBLINGS_AT_LOCATIONS]) ||
           features_get(features, &ORIGIN_FEATURES[ORIGIN_SIBLINGS_IN_FILE]);
}

static void prioritise(const SearchSpace *space, GPtrArray *candidates, guint64 earlier G_GNUC_UNUSED) {
    candidates_sort_by_priority(candidates);
    for (guint i = candidates->len; space->reach != REACH_ALL && i-- > 0;) {
        const Candidate *candidate = candidates->pdata[i];
        if (candidate->priority <= space->limits.least || !can_mend_all(candidate))
            g_ptr_array_remove_index(candidates, i);
    }
}

static double bound(const SearchSpace *space, const Location *location) {
    return scorer_bound(&space->scorer, location);
}

static double chance(const Candidate *candidate) {
    return MIN(exp(candidate->priority), 1);
}

/* Two spellings are one patch only if the tests also see them behave alike. */
static gboolean assess(const SearchSpace *space, Candidate *candidate, Effect effect, GError **error) {
    if (!scorer_assess(&space->scorer, candidate, error))
        return FALSE;
    candidate->equivalence_key += effect;
    return TRUE;
}

/* The model of edits knows only what the schemas make. */
static double chance_at_location(const Candidate *candidate) {
    double by_model = features_get(&candidate->features, &ORIGIN_FEATURES[ORIGIN_EDIT_MODEL]);
    return exp(by_model != 0 ? by_model : MIN(candidate->priority - candidate->location->prior, 0));
}

static void describe(const SearchSpace *space, const Candidate *candidate, Patch *patch) {
    patch->grounds = (Grounds){TRUE, exp(candidate->location->prior), chance_at_location(candidate),
                               suite_count_passing(space->evidence->suite, candidate->location->tests)};
}

static void conclude(const Models *models, Result *result) {
    Confidence confidence = result->confidence = confidence_of(models->weights);
    guint reported = result->patches->len;
    guint count = reported + result->rivals->len;
    g_autofree double *weights = g_new(double, count);
    for (guint i = 0; i < count; i++)
        weights[i] = i < reported ? g_array_index(result->patches, Patch, i).weight
                                  : g_array_index(result->rivals, Patch, i - reported).weight;
    count = confidence_count_contenders(&confidence, weights, count, reported);
    g_array_set_size(result->rivals, count - reported);
    for (guint i = 0; i < reported; i++) {
        Patch *patch = &g_array_index(result->patches, Patch, i);
        /* A patch of joined parts has the score of those. */
        if (patch->parts == 0)
            patch->score = confidence_among(&confidence, patch->weight, weights, count);
    }
}

const Strategy BEST_FIRST = {TRUE, FALSE, prepare, prioritise, bound, chance, assess, describe, conclude};
