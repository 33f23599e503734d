/* A finished build as one checksummed file: its modules, notices, inputs and the files that it wrote. */
#pragma once

#include "project/build.h"

/* `changes` are the paths that the build wrote, relative to the root. FALSE if nothing was saved. */
gboolean snapshot_save(const Build *build, char *const *changes, const char *path);

/* Puts the saved build in place, as if it had run in this scratch folder, whose path must be as long as
 * that of the first. FALSE if the file is absent or damaged, or if a file outside the copy has changed. */
gboolean snapshot_restore(Build *build, const char *path);

/* A digest of the size and time of all that the build and its tests read outside the copy. */
char *snapshot_stamp(const Build *build);
