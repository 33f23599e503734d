/* A patch of several edits, each of which turns some of the failing tests green and breaks no other. */
#pragma once

#include "search/search.h"

/* Sets `patch` to a confirmed one, or leaves its edits NULL. Adds to the result's counts and seconds. */
gboolean pieces_search(const SearchInput *input, Deadline deadline, Result *result, Patch *patch,
                       GError **error);
