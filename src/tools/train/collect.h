/* Past fixes become a table of features. */
#pragma once

#include "tools/train/past_fixes.h"
#include "tools/train/table.h"

/* A table of whole pools. `skipped` is as for past_fixes_visit. */
Table *collect_table(const FixSources *sources, json_t *skipped, Observer *observer, GError **error);
