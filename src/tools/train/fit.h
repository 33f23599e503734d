/* Ridge logistic regression, by LIBLINEAR. */
#pragma once

#include "score/model.h"
#include "tools/train/table.h"

typedef struct {
    gboolean without[PAPER_FEATURE_COUNT];
} FitOptions;

/* Fits a model to an array of balanced Example, in which each used sample counts POSITIVE_COPIES times.
 * FALSE if they lack a used sample or an unused one. */
gboolean fit_model(const GPtrArray *examples, const FitOptions *options, Model *model);

/* How many data points that fit has. */
guint fit_count_points(const GPtrArray *examples);
