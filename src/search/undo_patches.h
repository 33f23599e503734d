/* The patches that undo whole hunks. Each may span files, so it goes straight to confirmation. */
#pragma once

#include "search/search.h"

/* Puts the undoing of the cause among the result's patches or guesses, by its weight, unless it is a whole
 * revert. */
gboolean undo_patches_add_cause(const SearchInput *input, Result *result, GError **error);

/* Calls each patch that is a whole revert one, and adds the revert as the last if there is room. */
gboolean undo_patches_add_revert(const SearchInput *input, Result *result, GError **error);

/* Whether a patch of this schema is a whole revert, which is printed whatever its score. */
gboolean undo_patches_is_revert(const char *schema);
