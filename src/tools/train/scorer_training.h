/* `jelixir train --scorer`: the weights, and how such weights do on projects that they have not seen. */
#pragma once

#include "score/weights.h"

/* Any list may be NULL. */
typedef struct {
    char *const *left_out; /* projects */
    char *const *without;  /* features that get no weight */
    char *const *only;     /* features that alone are fitted */
    gboolean only_confidence;
} ScorerTraining;

/* Adds to `summary` what `start` prints for the runs, and what weights do that are fitted without each run's
 * project. */
Weights *scorer_training_run(const GPtrArray *table, const Weights *start, const ScorerTraining *training,
                             json_t *summary, GError **error);

/* For g_free. */
char *scorer_training_text(json_t *summary);
