/* A commit's own tests show whether it fixes a bug, so the rest of the suite need not run. */
#pragma once

#include <glib.h>

/* The patterns in `excluded`, which may be NULL, and one for each test class of the tree that is not among
 * the files `own` and does not name one of them, as a subclass does. For g_strfreev. */
GStrv other_tests(const char *tree, char *const *own, char *const *excluded);

/* Patterns for the classes of the files `own`. */
GStrv own_tests(char *const *own);
