#pragma once

#include "java/edit.h"

/* Writes the edits into the files below `folder`, keeping their modes and owners and following links. Each
 * file is replaced atomically, and none is until all are ready. Refuses if one has changed since it was read.
 */
gboolean edits_apply_to_files(const GArray *edits, const char *folder, GError **error);
