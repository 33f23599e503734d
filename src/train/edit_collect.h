/* Past fixes become a table of edits: the schemas run at each, and one of their candidates is the fix. */
#pragma once

#include "schema/selection.h"
#include "train/edit_table.h"
#include "train/past_fixes.h"

/* `skipped` is as for past_fixes_visit. */
GPtrArray *collect_edit_table(const FixSources *sources, const Selection *selection, json_t *skipped,
                              Observer *observer, GError **error);
