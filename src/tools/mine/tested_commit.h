/* A commit that changes both code and tests, and the trees that can be made of it. */
#pragma once

#include "corpus/git.h"

typedef struct {
    const char *repository; /* the folder of the project in it */
    const char *id;
    GStrv sources; /* the Java files that it changes */
    GStrv tests;
    guint64 source_lines;     /* added and removed, comments too */
    GHashTable *broken_tests; /* borrowed: those of the repository so far */
} TestedCommit;

/* Borrows both arguments. Either list may be empty. */
TestedCommit tested_commit_of(const char *repository, const LogEntry *entry);
void tested_commit_clear(TestedCommit *commit);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TestedCommit, tested_commit_clear)

/* Its change to the sources, as a unified diff. For g_free. */
char *tested_commit_fix(const TestedCommit *commit, GError **error);

/* The lines of code that a diff changes: of each run of changed lines, the longer side. Blank lines, comments
 * and imports do not count. */
guint diff_count_code_lines(const char *diff);

/* Writes the commit's tree into the new folder `tree`, but with its parent's sources. Unless `later` is NULL,
 * the tests that it changes are those of that revision. */
gboolean tested_commit_lay_out(const TestedCommit *commit, const char *later, const char *tree,
                               GError **error);

/* The later commits that change one of its tests, oldest first, for g_strfreev. */
GStrv tested_commit_later(const TestedCommit *commit, GError **error);
