/* From the results of `bench -- --record` to labelled runs. */
#pragma once

#include "base/observer.h"
#include "tools/train/run_table.h"

/* Adds a run for each bug of the manifest whose result has a recording. The others are counted in `skipped`
 * by reason, and a damaged one is named. `labels` may be NULL. */
gboolean collect_runs(const char *manifest, const char *results, const char *labels, GPtrArray *table,
                      json_t *skipped, Observer *observer, GError **error);
