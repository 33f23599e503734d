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

typedef struct {
    gboolean compiles;
    GPtrArray *passing; /* of Test */
    gboolean
        alters_failure; /* a test still fails, but in another way; not known if it stopped at the first */
} UndoOutcome;

void undo_outcome_clear(UndoOutcome *outcome);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(UndoOutcome, undo_outcome_clear)

/* Compiles the project as it is after `edits`, or with NULL as it was before the change, and runs `tests`.
 * With `needs_all` it stops at one that does not pass. Fills `outcome`, even after an error. */
gboolean undo_trial(const UndoInput *bench, const GArray *edits, const GPtrArray *tests, gboolean needs_all,
                    UndoOutcome *outcome, GError **error);
