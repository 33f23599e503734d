/* Which plausible patches are correct, that is, equivalent in meaning to the developer's fix. */
#pragma once

#include "base/json.h"
#include "tools/bench/manifest.h"

typedef struct Labels Labels;

/* `path` may be NULL, for no labels. */
Labels *labels_read(const char *path, GError **error);
void labels_free(Labels *labels);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Labels, labels_free)

typedef struct {
    const char *verdict; /* "identical" to the reference, labelled "correct" or "wrong", or "unlabelled" */
    const char *reason;  /* of the label, or the held-out test; may be NULL */
} Label;

/* A patch without a label is wrong if the bug's `record` says that it fails a held-out test. */
Label labels_judge(const Labels *labels, const Bug *bug, const json_t *record, const char *fingerprint);
gboolean verdict_is_correct(const char *verdict);
