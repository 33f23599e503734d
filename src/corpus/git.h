/* Asks Git about a repository, and never writes to it. */
#pragma once

#include <glib.h>

/* What it prints, for g_free. `environment` may be NULL. */
char *git_ask(const char *folder, char *const *environment, const char *const *arguments, GError **error);

/* The same for output that may hold a NUL. Another follows its end. */
GBytes *git_ask_bytes(const char *folder, const char *const *arguments, GError **error);

/* The path of `folder` within its repository: empty, or ending in a slash. For g_free. */
char *git_prefix(const char *folder, GError **error);

/* The file at `path` below `folder` as that revision has it; empty if it has none. For g_free. */
char *git_text(const char *folder, const char *revision, const char *path);

/* Makes the `paths` below `tree`, which are Git's patterns, what they are in the tree-ish `source` of that
 * repository. The file `index` keeps track from one call to the next. */
gboolean git_restore(const char *folder, const char *source, char *const *paths, const char *tree,
                     const char *index, GError **error);

typedef struct {
    char *path;    /* relative to the folder */
    guint64 lines; /* added and removed */
} ChangedFile;

typedef struct {
    char *id;
    GArray *files; /* of ChangedFile: its Java files below the folder */
} LogEntry;

/* Of LogEntry, newest first: the commits that `selection`, arguments of `git log`, gives and that change a
 * Java file below `folder`. Merges and first commits do not count. */
GPtrArray *git_log(const char *folder, const char *const *selection, GError **error);
