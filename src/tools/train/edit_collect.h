/* Past fixes become a table of edits: the schemas run at each, and one of their candidates is the fix. */
#pragma once

#include "generate/selection.h"
#include "score/models.h"
#include "tools/train/edit_table.h"
#include "tools/train/past_fixes.h"

/* `skipped` is as for past_fixes_visit. */
GPtrArray *collect_edit_table(const FixSources *sources, const Selection *selection, const Models *models,
                              json_t *skipped, Observer *observer, GError **error);
