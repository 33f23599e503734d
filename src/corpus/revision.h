/* What a fix does to one Java file, as its whole text before and after. */
#pragma once

#include <glib.h>

typedef struct {
    char *path;   /* relative to the tree */
    char *before; /* UTF-8 with LF line ends; empty for a file that the fix adds */
    char *after;
    char *after_as_given; /* not decoded */
} Revision;

/* A source in an encoding that nobody has named, as UTF-8 with LF line ends; for g_free. */
char *java_text_decode(const char *text);

/* Decodes the two texts. */
Revision *revision_new(const char *path, const char *before, const char *after);
void revision_free(Revision *revision);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Revision, revision_free)

/* Whether the path is that of a Java file which, by the usual names, is no test. */
gboolean path_is_main_java(const char *path);

/* Applies a unified diff to the tree below `folder` in memory. Gives a Revision for each Java file in it
 * that is no test. A hunk may have moved, and white space at the ends of lines may differ. */
GPtrArray *revisions_from_diff(const char *folder, const char *diff, GError **error);
GPtrArray *revisions_from_diff_file(const char *folder, const char *path, GError **error);

/* The same for each file whose path `takes` accepts. */
typedef gboolean (*PathFilter)(const char *path, gpointer data);
GPtrArray *revisions_from_diff_where(const char *folder, const char *diff, PathFilter takes, gpointer data,
                                     GError **error);

/* The first file that the diff changes other than by hunks, for g_free; or NULL. That is a rename, a copy, a
 * mode, a link, binary content, or a file that is empty or only named. The functions above pass over these.
 */
char *diff_other_change(const char *folder, const char *diff);

/* A short name for the outcome of the revisions, for g_free. Two fixes of one tree have the same exactly if
 * they give the same Java tokens, whatever their layout and comments. */
char *revisions_fingerprint(const GPtrArray *revisions);
