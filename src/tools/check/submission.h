/* A diff that someone wants checked, as edits of the project's sources. */
#pragma once

#include "validate/judgement.h"

typedef struct {
    char *name; /* of its file, as given */
    GBytes *diff;
    GPtrArray *sources;
    GArray *edits;       /* one for each file: from its first changed token to its last */
    GArray *verbatim;    /* the same with the diff's own layout and comments, which a build may check */
    char *outside;       /* a file that it changes as no repair may, or NULL */
    Judgement judgement; /* it owns the candidate, which is NULL for a diff without edits or out of scope */
    char *complaint;     /* javac's */
} Submission;

/* Reads the file, and refuses one that is no diff or does not apply to `folder`. */
Submission *submission_read(const char *path, const char *folder, GError **error);
void submission_free(Submission *submission);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Submission, submission_free)

/* Fills in its sources, edits and `outside`. */
gboolean submission_resolve(Submission *submission, const Project *project, GError **error);

/* Of the files that it changes, for g_strfreev. A diff may change a signature or a constant, so whatever
 * names one of these classes is compiled with it. */
GStrv submission_class_names(const Submission *submission);
