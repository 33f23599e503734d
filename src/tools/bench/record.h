/* What one repair did, as a JSON object that is kept in a file of its own. docs/benchmarks.md lists its
 * members. One file a bug lets a run resume, and lets shards share a folder. */
#pragma once

#include "base/json.h"
#include "base/process.h"
#include "tools/bench/manifest.h"

typedef struct {
    const char *program; /* the jelixir that repairs */
    char *const *flags;  /* of repair, after each row's own; the first two are --timeout TIME */
    double patience;     /* the seconds after which a repair counts as hung */
} Runner;

/* Runs a jelixir, for as long as the runner's patience lasts. */
ProcessOutput *record_launch(const Runner *runner, char *const *argv, GError **error);

/* Repairs the bug in a child process. Its crash or hang is an outcome, and no error. */
json_t *record_run(const Bug *bug, const Runner *runner, GError **error);

/* Whether the record comes from the flags that record_run would use. */
gboolean record_has_flags(const json_t *record, const Bug *bug, const Runner *runner);

/* Leaves NULL in `record` if the folder has none of this bug. Refuses a damaged or newer one by name. */
gboolean record_load(const char *folder, const Bug *bug, json_t **record, GError **error);
gboolean record_save(const char *folder, const Bug *bug, const json_t *record, GError **error);
void record_remove(const char *folder, const Bug *bug);
