/* `jelixir train --edits`: the model, and how it does on projects that it has not seen. */
#pragma once

#include "base/json.h"
#include "tools/train/edit_table.h"

/* Leaves out the named projects (`left_out` may be NULL), and adds to `summary` how well the fixes of each
 * project are ranked by a model that is fitted to others. */
EditModel *edit_training_run(const GPtrArray *table, FormPrior prior, char *const *left_out, gboolean ablates,
                             json_t *summary, GError **error);

/* For g_free. */
char *edit_training_text(json_t *summary);
