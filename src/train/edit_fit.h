/* From a table of edits to the default preset's model. */
#pragma once

#include "base/json.h"
#include "train/edit_table.h"

/* Leaves out the named projects (`left_out` may be NULL), and adds to `summary` how well the model orders the
 * fixes of each project when it is fitted to the others. */
EditModel *edit_training_run(const GPtrArray *table, char *const *left_out, gboolean ablates, json_t *summary,
                             GError **error);

/* For g_free. */
char *edit_training_text(json_t *summary);
