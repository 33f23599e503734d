/* From a table of features to a model, with the figures that say how good it is. */
#pragma once

#include "base/json.h"
#include "tools/train/fit.h"

typedef struct {
    FitOptions fit;
    GStrv left_out; /* projects that take no part; may be NULL */
    guint32 seed;
    gboolean ranks; /* also rank each project's fixes with models of the other projects */
} TrainOptions;

/* Fits the model and adds its figures to `summary`, the object that `train --format json` prints. */
gboolean training_run(const Table *table, const TrainOptions *options, Model *model, json_t *summary,
                      GError **error);

/* For g_free. */
char *training_text(json_t *summary);
