/* What `train --scorer` replays: the features of all locations, and of the candidates that passed the tests.
 */
#pragma once

#include "search/plausible_set.h"

/* Each costs a run of the passing tests. Where more pass, the tests say next to nothing. */
#define RECORDED_PATCHES 60

/* A new object, as docs/training.md describes it. */
json_t *recording_of(const SearchSpace *space, PlausibleSet *plausible, GError **error);
