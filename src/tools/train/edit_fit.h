/* From a table of edits to the default preset's model. */
#pragma once

#include "tools/train/edit_table.h"

/* What a model can be fitted without: each EditFeature, and these. */
enum {
    WITHOUT_STATEMENT_FEATURES = EDIT_FEATURE_COUNT,
    WITHOUT_ABSTRACT_TOKENS,
    WITHOUT_NETWORK,
    WITHOUT_NOTHING,
};

/* Fits the EditExamples. `start` may be NULL, or a model of the same examples, which saves time. */
EditModel *edit_model_fit(const GPtrArray *examples, FormPrior prior, guint without, const EditModel *start);

/* The negative logarithm of the chance that the model gives to the examples, summed. */
double edit_model_loss(EditModel *model, const GPtrArray *examples);
