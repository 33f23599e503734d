#include "tools/train/replay.h"

#include "base/compare.h"
#include "features/families.h"
#include "features/location.h"
#include "features/slip.h"

#include <float.h>
#include <math.h>

double *replay_priors(const Run *run, const Weights *weights) {
    const LocationRow *rows = (const LocationRow *)run->locations->data;
    double *priors = g_new(double, run->locations->len);
    double highest = -INFINITY;
    for (guint i = 0; i < run->locations->len; i++) {
        priors[i] = weights_sum(weights, &rows[i].features);
        highest = MAX(highest, priors[i]);
    }
    double total = 0;
    for (guint i = 0; i < run->locations->len; i++)
        total += rows[i].count * exp(priors[i] - highest);
    for (guint i = 0; i < run->locations->len; i++)
        priors[i] -=
            weights_of(weights, &STANDING_FEATURES[STANDING_OTHER_LOCATIONS]) * (highest + log(total));
    return priors;
}

typedef struct {
    const PatchRow *row;
    double priority;
    double weight;
} Scored;

static Scored score(const PatchRow *row, const double *priors, const Weights *weights) {
    Scored scored = {row, priors[row->location], priors[row->location]};
    for (guint i = 0; i < row->features.count; i++) {
        const FeatureValue *value = &row->features.values[i];
        double share = weights_of(weights, value->feature) * value->value;
        scored.weight += share;
        scored.priority += feature_stage(value->feature) == STAGE_PLAUSIBLE ? 0 : share;
    }
    return scored;
}

static int weightiest_first(gconstpointer one, gconstpointer other) {
    return COMPARE(((const Scored *)other)->weight, ((const Scored *)one)->weight);
}

Contest contest_of(const Run *run, const Weights *weights) {
    g_autofree double *priors = replay_priors(run, weights);
    g_autoptr(GArray) ranked = g_array_new(FALSE, FALSE, sizeof(Scored));
    for (guint i = 0; i < run->patches->len; i++) {
        Scored scored = score(&g_array_index(run->patches, PatchRow, i), priors, weights);
        g_array_append_val(ranked, scored);
    }
    g_array_sort(ranked, weightiest_first);
    Contest contest = {ranked->len ? g_array_index(ranked, Scored, 0).row : NULL, NULL,
                       g_array_new(FALSE, FALSE, sizeof(Contender))};
    double least = weights->parameters[PARAMETER_LEAST_SCORE];
    g_autofree guint *places = g_new0(guint, ranked->len); /* of each spelling among the contenders, from 1 */
    for (guint i = 0; i < ranked->len; i++) {
        const Scored *scored = &g_array_index(ranked, Scored, i);
        guint *place = &places[scored->row->spelling_of];
        if (scored->priority <= least || scored->weight < least)
            continue;
        Contender *all = (Contender *)contest.contenders->data;
        if (*place == 0) {
            contest.first = contest.first ? contest.first : scored->row;
            g_array_append_val(contest.contenders,
                               ((Contender){scored->weight, scored->row->statement, 0,
                                            features_edit_change(&scored->row->features)}));
            *place = contest.contenders->len;
        } else if (scored->weight >= all[0].weight - weights->parameters[PARAMETER_RIVAL_MARGIN]) {
            all[*place - 1].spellings += exp(scored->weight - all[*place - 1].weight);
        }
    }
    return contest;
}

void contest_clear(Contest *contest) {
    g_array_unref(contest->contenders);
}

static double score_of_first(const Contest *contest, const Confidence *confidence) {
    return contest->first ? confidence_of_best(confidence, (const Contender *)contest->contenders->data,
                                               contest->contenders->len)
                          : 0;
}

double contest_loss(const Contest *contest, const Confidence *confidence) {
    double chance = score_of_first(contest, confidence);
    return -log(
        MAX(contest->first && contest->first->label == LABEL_CORRECT ? chance : 1 - chance, DBL_EPSILON));
}

Replay replay_run(const Run *run, const Weights *weights) {
    g_auto(Contest) contest = contest_of(run, weights);
    Confidence confidence = confidence_of(weights);
    double chance = score_of_first(&contest, &confidence);
    return (Replay){contest.best, contest.first, chance, chance >= confidence.least ? contest.first : NULL,
                    contest_loss(&contest, &confidence)};
}
