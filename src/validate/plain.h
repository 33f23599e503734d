/* The reference: the real edit of the real bytes, a new javac, and the whole suite in new JVMs. */
#pragma once

#include "validate/judgement.h"

typedef struct {
    const GArray *edits;

    char *const
        *names; /* other sources and tests that have one of these words are compiled too; may be NULL */
} PlainPatch;

/* Sets the judgement's verdict and killing test, or leaves VERDICT_NONE at the deadline. If javac refuses the
 * patch, its words go to `complaint`, unless that is NULL. After the failing tests only the classes in the
 * set `entries` run, unless that is NULL. Thread-safe. */
gboolean plain_judge_among(const Suite *suite, const PlainPatch *patch, GHashTable *entries,
                           Judgement *judgement, char **complaint, Deadline deadline, GError **error);

/* The same with all tests, for the judgement's own candidate. */
gboolean plain_judge(const Suite *suite, Judgement *judgement, Deadline deadline, GError **error);

/* A new folder in the project's scratch. */
char *validation_folder_new(const Project *project, GError **error);
