/* How the time of a run is shared between trying candidates and confirming patches. */
#pragma once

#include "search/search.h"

/* When the trying must end. */
Deadline budget_for_search(const SearchInput *input);

/* A first patch that is being confirmed when the budget ends is given the time to finish. */
Deadline budget_for_confirmation(const SearchInput *input, gboolean is_first);

guint64 budget_candidates_left(const SearchInput *input, guint64 tried);
