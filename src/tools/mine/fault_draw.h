/* Draws edits that would undo a likely fix. A fix that replaces code is undone by a like edit, one that adds
 * code by a removal, and the reverse. So each candidate's chance of being a fix is scaled until additions are
 * as rare as removals are among the fixes of the shipped table, and removals as common as additions. */
#pragma once

#include "localize/workspace.h"
#include "search/space.h"

typedef struct FaultDraw FaultDraw;

/* Borrows its arguments. The draws follow from the method's seed. */
FaultDraw *fault_draw_new(const Method *method, const Suite *suite, Workspace *workspace, GError **error);
void fault_draw_free(FaultDraw *draw);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FaultDraw, fault_draw_free)

/* A new array that owns up to `count` Candidates, none of which was drawn before, at random statements of the
 * files that tests load. They are of use until `draw` is freed. */
GPtrArray *fault_draw_next(FaultDraw *draw, guint count, GError **error);
