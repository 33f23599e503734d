/* Verdicts and a ranking for diffs from anywhere. */
#pragma once

#include "search/search.h"
#include "tools/check/submission.h"

/* Gives an array of Submission its verdicts and weights, and returns the summary that `check --format json`
 * prints, best first. The input's journal is not used. */
json_t *check_run(const SearchInput *input, GPtrArray *submissions, GError **error);

/* For g_free. */
char *check_text(json_t *summary);
