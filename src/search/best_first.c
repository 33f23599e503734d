#include "search/strategy.h"

#include "evidence/changed_code.h"
#include "features/origin.h"
#include "generate/siblings.h"
#include "score/confidence.h"
#include "suite/test.h"

#include <math.h>

/* No switch can change a constant, so a candidate there must be likelier than others: it is compiled alone,
 * and unless the constant is private, so are the classes that use it, for a new JVM. */
#define PRIVATE_CONSTANT_MARGIN 2
#define CONSTANT_MARGIN 5

static Confidence confidence_for(const Models *models, Reach reach) {
    Confidence confidence = confidence_of(models->weights);
    confidence.least = reach == REACH_LIKELY ? confidence.least : 0;
    return confidence;
}

static void prepare(SearchSpace *space) {
    const double *parameters = space->scorer.models->weights->parameters;
    space->sources.scorer = &space->scorer;
    space->selection.ranking.per_argument = parameters[PARAMETER_CALL_ARGUMENT];
    space->limits =
        (Limits){parameters[space->reach == REACH_LIKELY ? PARAMETER_LEAST_SCORE : PARAMETER_LEAST_LONG_SHOT],
                 confidence_for(space->scorer.models, space->reach), scorer_most_gain(&space->scorer)};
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

static double least_at(const SearchSpace *space, const Location *location) {
    const Node *statement = location->statement;
    if (statement->role != ROLE_MEMBER || !location_is_constant(location) ||
        statement_is_at_change(space->evidence->change, statement))
        return space->limits.least;
    return space->scorer.models->weights->parameters[PARAMETER_LEAST_COSTLY] +
           (statement->symbol->flags & FLAG_PRIVATE ? PRIVATE_CONSTANT_MARGIN : CONSTANT_MARGIN);
}

static void prioritise(const SearchSpace *space, GPtrArray *candidates, guint64 earlier G_GNUC_UNUSED) {
    candidates_sort_by_priority(candidates);
    for (guint i = candidates->len; space->reach != REACH_ALL && i-- > 0;) {
        const Candidate *candidate = candidates->pdata[i];
        if (candidate->priority <= least_at(space, candidate->location) || !can_mend_all(candidate))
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

static const Test *first_failing(const Suite *suite, const Location *location) {
    for (guint i = 0; i < suite->failing->len; i++)
        if (location_is_run_by(location, ((const Test *)suite->failing->pdata[i])->index))
            return suite->failing->pdata[i];
    return NULL;
}

static void describe(const SearchSpace *space, const Candidate *candidate, Patch *patch) {
    const Suite *suite = space->evidence->suite;
    const Behaviour *seen = candidate->behaviour;
    const Test *test =
        seen && seen->new_value ? suite->tests->pdata[seen->test] : first_failing(suite, candidate->location);
    patch->grounds = (Grounds){TRUE,
                               exp(candidate->location->prior),
                               chance_at_location(candidate),
                               suite_count_passing(suite, candidate->location->tests),
                               test ? failure_describe(test) : NULL,
                               behaviour_copy(seen),
                               sibling_lines_left_by(candidate)};
}

/* The first `reported` of the contenders get their scores. */
static void score(const Confidence *confidence, GArray *contenders, guint reported) {
    g_autofree Contender *all = g_new(Contender, contenders->len);
    for (guint i = 0; i < contenders->len; i++)
        all[i] = patch_as_contender(&g_array_index(contenders, Patch, i));
    guint count = confidence_count_contenders(confidence, all, contenders->len, reported);
    g_array_set_size(contenders, count);
    for (guint i = 0; i < reported; i++) {
        Patch *patch = &g_array_index(contenders, Patch, i);
        /* A patch of joined parts has the score of those. */
        if (patch->parts == 0)
            patch->score = confidence_among(confidence, patch_as_contender(patch), all, count);
    }
}

static void conclude(const Method *method, Result *result) {
    Confidence confidence = result->confidence = confidence_for(method->models, method->reach);
    guint reported = result->patches->len;
    patches_move(result->rivals, 0, result->patches);
    score(&confidence, result->patches, reported);
    patches_move(result->patches, reported, result->rivals);
    score(&confidence, result->guesses, MIN(result->guesses->len, MOST_GUESSES));
    g_array_set_size(result->guesses, MIN(result->guesses->len, MOST_GUESSES));
}

const Strategy BEST_FIRST = {TRUE, FALSE, prepare, prioritise, bound, chance, assess, describe, conclude};
