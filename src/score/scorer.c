#include "score/scorer.h"

#include "features/families.h"
#include "features/origin.h"
#include "features/slip.h"
#include "patch/equivalence.h"
#include "score/edit_chance.h"

#include <math.h>

static double total(const Scorer *scorer, const Candidate *candidate) {
    return (candidate->location ? candidate->location->prior : 0) +
           weights_sum(scorer->models->weights, &candidate->features);
}

static gboolean occurs_at(const Family *family, const Location *location) {
    return !location || !family->occurs_at || family->occurs_at(location);
}

void scorer_score(const Scorer *scorer, Candidate *candidate) {
    for (const Family *const *family = FAMILIES; *family && candidate->location; family++)
        if ((*family)->of_candidate && occurs_at(*family, candidate->location))
            (*family)->of_candidate(scorer->evidence, candidate);
    candidate->priority = total(scorer, candidate);
}

void scorer_score_proposals(const Scorer *scorer, GPtrArray *candidates) {
    g_autofree double *chances = edit_chances(candidates, scorer->models, scorer->evidence->project_ngrams);
    for (guint i = 0; i < candidates->len; i++) {
        Candidate *candidate = candidates->pdata[i];
        features_add(&candidate->features, &ORIGIN_FEATURES[ORIGIN_EDIT_MODEL], log(chances[i]));
        scorer_score(scorer, candidate);
    }
}

void scorer_add(const Scorer *scorer, Candidate *candidate, const Feature *feature, double value) {
    features_add(&candidate->features, feature, value);
    candidate->priority = total(scorer, candidate);
}

/* The most that the features of one stage can add up to, at the location or with NULL anywhere. */
static double most_of_stage(const Scorer *scorer, Stage stage, const Location *location) {
    double most = 0;
    for (const Family *const *family = FAMILIES; *family; family++) {
        const Feature *features = (*family)->features;
        gboolean counts = (*family)->stage == stage && occurs_at(*family, location);
        for (guint i = 0; counts && features[i].name; i++) {
            double weight = weights_of(scorer->models->weights, &features[i]);
            if (weight != 0 && (!(*family)->may_occur || (*family)->may_occur(scorer->evidence, i)))
                most += weight * (weight > 0 ? features[i].most : features[i].least);
        }
    }
    return most;
}

double scorer_bound(const Scorer *scorer, const Location *location) {
    return location->prior + most_of_stage(scorer, STAGE_CANDIDATE, location);
}

static double score_of_inserting(const Scorer *scorer, const Location *location, const char *code) {
    const Node *statement = location->statement;
    Edit edit = {statement->unit->source, statement->start, statement->start, g_strdup(code)};
    Candidate *candidate = candidate_new(location, &(Rewrite){REWRITE_INSERT, NULL, edit}, 1);
    scorer_score(scorer, candidate);
    double score = candidate->priority;
    candidate_free(candidate);
    return score;
}

gboolean scorer_favours(const Scorer *scorer, const Location *location, const char *code) {
    return most_of_stage(scorer, STAGE_CANDIDATE, location) > 0 &&
           score_of_inserting(scorer, location, code) > score_of_inserting(scorer, location, "");
}

double scorer_most_gain(const Scorer *scorer) {
    return most_of_stage(scorer, STAGE_PLAUSIBLE, NULL);
}

gboolean scorer_assess(const Scorer *scorer, Candidate *candidate, GError **error) {
    candidate->equivalence_key = candidate->digest;
    if (candidate->location) {
        g_autoptr(TreeChange) change = tree_change_new(candidate, error);
        if (!change)
            return FALSE;
        for (const Family *const *family = FAMILIES; *family; family++)
            if ((*family)->of_plausible)
                (*family)->of_plausible(scorer->evidence, change, candidate);
        candidate->equivalence_key = equivalence_key(change, candidate);
    }
    candidate->weight = total(scorer, candidate);
    return TRUE;
}

void scorer_explain(const Scorer *scorer, const Features *features, json_t *shares) {
    for (guint i = 0; i < features->count; i++) {
        const FeatureValue *value = &features->values[i];
        double share = weights_of(scorer->models->weights, value->feature) * value->value;
        if (share != 0)
            json_object_set_new(shares, value->feature->name, json_real(share));
    }
}

Contender scorer_contender(const Candidate *candidate) {
    return (Contender){candidate->weight,
                       statement_key(candidate->rewrites[0].edit.source->path,
                                     candidate->location ? candidate->location->line : 0),
                       0, features_edit_change(&candidate->features)};
}
