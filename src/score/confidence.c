#include "score/confidence.h"

#include <math.h>

Confidence confidence_of(const Weights *weights) {
    const double *of = weights->parameters;
    Calibration usual = {of[PARAMETER_UNSEEN_FIX], of[PARAMETER_NEAR_RIVALS], of[PARAMETER_FAR_RIVALS],
                         of[PARAMETER_TEMPERATURE]};
    Calibration of_change = {usual.unseen_fix + of[PARAMETER_CHANGE_UNSEEN_FIX],
                             usual.near_rivals * of[PARAMETER_CHANGE_NEAR_RIVALS],
                             usual.far_rivals * of[PARAMETER_CHANGE_FAR_RIVALS],
                             usual.temperature * of[PARAMETER_CHANGE_TEMPERATURE]};
    return (Confidence){usual, of_change, of[PARAMETER_RIVAL_MARGIN], of[PARAMETER_LEAST_CONFIDENCE]};
}

guint64 statement_key(const char *path, guint line) {
    return (guint64)g_str_hash(path ? path : "") << 32 | line;
}

guint confidence_count_contenders(const Confidence *confidence, const Contender *contenders, guint count,
                                  guint reported) {
    guint end = reported;
    while (reported > 0 && end < count &&
           contenders[end].weight >= contenders[reported - 1].weight - confidence->rival_margin)
        end++;
    return end;
}

/* A search counts spellings only from `least` up. A shard's best may be lower, and then it has counted more.
 */
static double whole_weight(const Contender *contender, double least) {
    return contender->weight + (contender->weight >= least ? log1p(contender->spellings) : 0);
}

/* The chance whose odds are those of this one, to that power. */
static double raise_odds(double chance, double power) {
    return 1 / (1 + pow(MAX(1 / chance - 1, 0), power));
}

static double temperature_of(const Calibration *calibration) {
    return MAX(calibration->temperature, 1);
}

double confidence_of_both(const Confidence *confidence, double one, double other) {
    double temperature = temperature_of(&confidence->usual);
    return raise_odds(raise_odds(one, temperature) * raise_odds(other, temperature), 1 / temperature);
}

double confidence_among(const Confidence *confidence, Contender own, const Contender *contenders,
                        guint count) {
    const Calibration *calibration = own.edits_change ? &confidence->of_change : &confidence->usual;
    double least = count > 0 ? contenders[0].weight - confidence->rival_margin : -INFINITY;
    /* The patch itself counts in full, and is counted below as a near rival. */
    double total = exp(calibration->unseen_fix - whole_weight(&own, least)) + 1 - calibration->near_rivals;
    for (const Contender *other = contenders; other < contenders + count; other++) {
        double factor =
            other->statement == own.statement ? calibration->near_rivals : calibration->far_rivals;
        total += exp(whole_weight(other, least) - whole_weight(&own, least)) *
                 (other->weight > own.weight ? MAX(factor, 1) : factor);
    }
    return raise_odds(1 / total, 1 / temperature_of(calibration));
}

double confidence_of_best(const Confidence *confidence, const Contender *contenders, guint count) {
    return confidence_among(confidence, contenders[0], contenders,
                            confidence_count_contenders(confidence, contenders, count, 1));
}
