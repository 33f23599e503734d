/* Runs failing tests with some of the recent change undone. */
#pragma once

#include "evidence/recent_change.h"
#include "java/compiler.h"

typedef struct {
    const Suite *suite;
    const RecentChange *change;
    Compiler *compiler; /* its channel 1 is used */
    Deadline deadline;
} UndoInput;

/* Compiles the project as it is after `edits`, or with NULL as it was before the change, and runs `tests`.
 * Those that pass are added to `passing`; with `needs_all` it stops at one that does not. Sets `compiles`. */
gboolean undo_trial(const UndoInput *bench, const GArray *edits, const GPtrArray *tests, gboolean needs_all,
                    GPtrArray *passing, gboolean *compiles, GError **error);
