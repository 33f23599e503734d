/* How well a model does on fixes that it was not fitted to. */
#pragma once

#include "tools/train/fit.h"

typedef struct {
    guint folds; /* 0 if there are too few examples */
    double accuracy, precision, recall;
    double area; /* under the ROC curve */
} CrossValidation;

/* Ten-fold, over an array of balanced Example. All the samples of one fall into the same fold. */
CrossValidation cross_validate(const GPtrArray *examples, const FitOptions *options, guint32 seed);

/* Where a model puts an example's first used sample. Ties are taken to fall at random, so a model of zeros
 * gives what is to be expected of a random order. */
typedef struct {
    guint ahead; /* samples that score higher */
    guint tied;  /* samples that score the same, with the used ones */
    guint used;  /* among those */
} Standing;

/* With `own_kind`, only among the samples of that kind of expression. */
Standing standing_of(const Example *example, const Model *model, gboolean own_kind);
double standing_rank(Standing place);
double standing_chance_within(Standing place, guint top);
