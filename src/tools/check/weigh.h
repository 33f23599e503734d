/* The weight that the default preset's search would give a diff, had it made that diff itself. */
#pragma once

#include "search/search.h"
#include "tools/check/submission.h"

/* Sets the weight of each plausible one in an array of Submission. Reorders the input's locations. */
gboolean submissions_weigh(GPtrArray *submissions, const SearchInput *input, GError **error);
