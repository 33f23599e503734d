/* The folder that `mine` fills. Each commit or fault that was tried has a folder there, which is finished
 * once it has its outcome. So a run can resume, and shards can share the folder. docs/benchmarks.md has the
 * layout. */
#pragma once

#include "base/json.h"
#include "base/observer.h"

#define MINED_TREE "buggy"
#define MINED_FIX "fix.diff"
#define MINED_FLAGS "flags"
#define MINED_LATER_TREE "later"
#define MINED_LATER_FLAGS "later-flags"

/* The absolute path of a file in a bug's folder, or of that folder if `file` is NULL. For g_free. */
char *mined_path(const char *out, const char *name, const char *file);

gboolean mined_write_flags(const char *out, const char *name, const char *file, char *const *flags,
                           GError **error);

/* A new outcome, to which the caller adds "skipped" and "cause", or else "report" and "held_out" as they
 * apply. */
json_t *mined_outcome_new(const char *name, const char *project, const char *commit);

/* NULL if there is none. A damaged one is named, and counts as none. */
json_t *mined_outcome_load(const char *out, const char *name, Observer *observer);

/* Also writes the manifest anew. */
gboolean mined_outcome_save(const char *out, const json_t *outcome, GError **error);

/* Lists every bug of the folder. */
gboolean mined_write_manifest(const char *out, GError **error);
char *mined_manifest_path(const char *out);
