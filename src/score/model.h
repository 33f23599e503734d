/* The logistic model that turns feature scores into the probability that an expression is the right one. */
#pragma once

#include "patch/paper_features.h"

typedef struct {
    double bias;
    double weights[PAPER_FEATURE_COUNT]; /* 0 for a feature that the file does not list */
} Model;

/* Refuses a damaged file, or one of a newer format, by name. */
gboolean model_read(const char *path, Model *model, GError **error);
gboolean model_write(const char *path, const Model *model, GError **error);

/* The weighted sum, which orders expressions as their probability does. */
double model_logit(const Model *model, const PaperFeatures *features);
