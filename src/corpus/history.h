/* The small fixes in a Git history. The repository is only read. */
#pragma once

#include "corpus/revision.h"

/* Commit messages that speak of a fix, as an extended regular expression that ignores case. */
#define FIX_MESSAGES "(^|[^a-z])(fix(e[sd]|ing)?|bug(s|fix)?|defect|fault|repair(s|ed)?|npe)([^a-z]|$)"

typedef struct {
    char *id;
    char *path; /* of the one Java file, not a test, that it changes; relative to the history's folder */
} Commit;

/* Whether `folder` is in a Git repository that has a commit. */
gboolean history_exists(const char *folder);

/* Of Commit, newest first: those below `folder` whose message matches and that change a few lines of one
 * file, apart from tests and what is not Java. Merges do not count. */
GPtrArray *history_small_commits(const char *folder, const char *messages, GError **error);

/* An array of the commit's one Revision. */
GPtrArray *history_revisions(const char *folder, const Commit *commit);

char *history_message(const char *folder, const char *id, GError **error);

/* Brings the Java files as they were before the commit into `scratch`, writing only those that differ from
 * the last call's. Gives the path that stands for `folder` there. */
char *history_check_out_parent(const char *folder, const Commit *commit, const char *scratch, GError **error);
