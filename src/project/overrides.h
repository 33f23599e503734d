/* The last word on the modules that a build described. */
#pragma once

#include "project/build.h"

/* Narrows a build tool's modules to --src and --tests, and sets --encoding. */
gboolean overrides_apply(const Build *build, GError **error);

/* Marks the sources that differ from the user's, to which no diff would apply. `changes` are the paths
 * that the build wrote, relative to the root. */
void overrides_mark_rewritten(Build *build, char *const *changes);
