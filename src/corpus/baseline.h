/* The revisions with which the present state of a project may be compared. */
#pragma once

#include "evidence/recent_change.h"

typedef struct {
    BaseKind kind;
    char *commit;
    char *description; /* of the change since then */
} BaseRevision;

/* A new array of BaseRevision: that of `since`, or if that is NULL those of uncommitted work, the branch and
 * the last commit, so far as they exist. Only a `since` that names no commit is an error. */
GArray *baselines_find(const char *folder, const char *since, GError **error);
