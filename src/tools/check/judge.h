/* Verdicts for diffs from outside: by the fast validator where it can give one, and then by confirmation. */
#pragma once

#include "search/search.h"
#include "tools/check/submission.h"

/* Judges each Submission that has a candidate. It is plausible only once it is confirmed. */
gboolean submissions_judge(const SearchInput *input, GPtrArray *submissions, GError **error);
