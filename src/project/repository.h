/* Builds ask Git for their version. The copy gets a repository of its own to answer from. */
#pragma once

#include <glib.h>

/* Variables that would lead Git past that repository, to the user's. No child in the copy may inherit them.
 * Ended by NULL. */
extern const char *const REPOSITORY_VARIABLES[];

/* If `folder` is in a Git repository, makes a .git for its copy `root`: there if `folder` is the top of its
 * work tree, else in `scratch`, which is above `root`. Objects are borrowed, and the rest is copied. Adds
 * HEAD and the refs to `digest`, which may be NULL. Needs no git program, and no repository is no error. */
gboolean repository_mirror(const char *folder, const char *root, const char *scratch, GChecksum *digest,
                           GError **error);
