/* A diff that someone wants checked, as edits of the project's sources. */
#pragma once

#include "validate/judgement.h"

typedef struct {
    char *name; /* of its file, as given */
    GBytes *diff;
    GPtrArray *sources;
    GArray *edits;       /* one for each file: from its first changed token to its last */
    char *outside;       /* a file that it changes as no repair may, or NULL */
    Judgement judgement; /* it owns the candidate, which is NULL for a diff without edits or out of scope */
    char *complaint;     /* javac's */
} Submission;

/* Reads the file, and refuses one that is no diff or does not apply to `folder`. */
Submission *submission_read(const char *path, const char *folder, GError **error);
void submission_free(Submission *submission);

/* Fills in its sources, edits and `outside`. */
gboolean submission_resolve(Submission *submission, const Project *project, GError **error);
