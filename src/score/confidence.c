#include "score/confidence.h"

#include <math.h>

Confidence confidence_of(const Weights *weights) {
    return (Confidence){weights->parameters[PARAMETER_UNSEEN_FIX],
                        weights->parameters[PARAMETER_RIVAL_MARGIN]};
}

guint confidence_count_contenders(const Confidence *confidence, const double *weights, guint count,
                                  guint reported) {
    guint end = reported;
    while (reported > 0 && end < count && weights[end] >= weights[reported - 1] - confidence->rival_margin)
        end++;
    return end;
}

double confidence_among(const Confidence *confidence, double own, const double *weights, guint count) {
    double total = exp(confidence->unseen_fix - own);
    for (guint i = 0; i < count; i++)
        total += exp(weights[i] - own);
    return 1 / total;
}
