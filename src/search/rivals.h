/* Says how a test could tell the best patch from the next ones. */
#pragma once

#include "search/search.h"

/* Gives a `distinction` to those of the first few further patches and rivals for which one is found. */
void rivals_distinguish(const SearchInput *input, Result *result);
