/* The JSON results of the shards of one repair become the result that it would have had unsplit. */
#pragma once

#include "base/json.h"

/* Refuses, by name, a file that is damaged, is of another repair or repeats a shard, and a list that lacks
 * one. */
json_t *merge_results(char *const *paths, GError **error);
