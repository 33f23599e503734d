/* The rank of the developer's expression in its pool: by the full model, by each model that lacks one
 * feature, and in a random order. */
#pragma once

#include "base/json.h"
#include "tools/train/fit.h"

/* Ranks each Example of `whole` with models that are fitted to those of `balanced` from other projects. */
json_t *ranks_measure(const GPtrArray *whole, const GPtrArray *balanced, const FitOptions *options,
                      GError **error);
