/* What `train --scorer` replays: the features of all locations, and of the candidates that passed the tests.
 */
#pragma once

#include "search/plausible_set.h"

/* A new object, as docs/training.md describes it. */
json_t *recording_of(const SearchSpace *space, PlausibleSet *plausible, GError **error);
