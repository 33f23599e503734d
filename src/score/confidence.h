/* From the weights of plausible patches to the chance that each is right. */
#pragma once

#include "score/weights.h"

typedef struct {
    double unseen_fix;   /* the weight of "none of these" */
    double rival_margin; /* a rival weighs at most this much less than the last reported patch */
} Confidence;

Confidence confidence_of(const Weights *weights);

/* Of the `count` weights the first `reported` are of reported patches, and the rest of other plausible ones;
 * each part falls. Gives how many of them all count: the reported ones and their rivals. */
guint confidence_count_contenders(const Confidence *confidence, const double *weights, guint count,
                                  guint reported);

/* The chance of a patch with the weight `own` among the `count` contenders, which include it. */
double confidence_among(const Confidence *confidence, double own, const double *weights, guint count);
