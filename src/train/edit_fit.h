/* From a table of edits to the default preset's model. */
#pragma once

#include "train/edit_table.h"

/* What a model can be fitted without: each Trait, and these. */
enum {
    WITHOUT_SETTINGS = TRAIT_COUNT,
    WITHOUT_OUTLINES,
    WITHOUT_NOTHING,
};

/* Fits the EditExamples. `start` may be NULL, or a model of the same examples, which saves time. */
EditModel *edit_model_fit(const GPtrArray *examples, guint without, const EditModel *start);

/* The negative logarithm of the chance that the model gives to the examples, summed. */
double edit_model_loss(EditModel *model, const GPtrArray *examples);
