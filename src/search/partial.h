/* Partial patches: edits that each turn some of the failing tests green and break no other. */
#pragma once

#include "search/search.h"

/* Joins as many as it can into one confirmed patch, or leaves `found` empty. Adds to the result's counts and
 * seconds. */
gboolean partial_search(const SearchInput *input, Deadline deadline, Result *result, PartialPatch *found,
                        GError **error);

/* Whether the recent change broke some failing tests, while another was red before it. */
gboolean partial_has_broken_part(const SearchInput *input);
