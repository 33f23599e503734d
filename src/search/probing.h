/* Which locations get experiments, and for how long. */
#pragma once

#include "search/search.h"

/* Gives findings to the likeliest of the input's locations, whose order it keeps. Does nothing in the paper's
 * presets, with the plain validator, or where there are few. */
gboolean probing_run(const SearchInput *input, GError **error);
