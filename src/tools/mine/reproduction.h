/* Shows that a tree has a bug: some tests fail there, and pass with the fix. */
#pragma once

#include "tools/mine/options.h"

typedef struct {
    const char *skipped;  /* the reason why it is no bug, or NULL */
    char *cause;          /* more about that, or NULL */
    gboolean is_unbuilt;  /* the reason lies in the build, and may hold for other commits too */
    GStrv flags;          /* of its repair: the user's, and those that name its tests */
    const Module *module; /* of its first failing test */
    guint removed_tests;  /* files that were deleted from the tree, since they do not compile */
    Project *project;
    ProjectOptions options;
} Reproduction;

/* `fix` is the path of a diff, and `tests` are the paths of the test files that came with it. Only those run.
 * A tree that does not build is no error. Clear `reproduction` whatever this returns. */
gboolean reproduce(const MineOptions *options, const char *tree, const char *fix, char *const *tests,
                   Reproduction *reproduction, GError **error);
void reproduction_clear(Reproduction *reproduction);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reproduction, reproduction_clear)
