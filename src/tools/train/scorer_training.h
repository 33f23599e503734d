/* `jelixir train --scorer`: the weights, and how such weights do on projects that they have not seen. */
#pragma once

#include "score/weights.h"

/* Leaves out the named projects, and gives the named features no weight; either list may be NULL. Adds to
 * `summary` what `start` prints for the runs, and what weights do that are fitted without each run's project.
 */
Weights *scorer_training_run(const GPtrArray *table, const Weights *start, char *const *left_out,
                             char *const *without, gboolean only_confidence, json_t *summary, GError **error);

/* For g_free. */
char *scorer_training_text(json_t *summary);
