/* Tests that do not compile, as for want of a library, and that a commit has nothing to do with. One of them
 * would keep all the others from running. `broken` is a set that owns their paths, from the top of a tree. */
#pragma once

#include <glib.h>

/* Adds the test files of `tree` that a compiler's `complaint` names. FALSE if it names no new one, or any
 * file that is needed: a source, or one of `own`. */
gboolean broken_tests_add(GHashTable *broken, const char *tree, const char *complaint, char *const *own);

/* Deletes them from the tree, but for `own`. Gives how many it had. */
guint broken_tests_remove(GHashTable *broken, const char *tree, char *const *own);
