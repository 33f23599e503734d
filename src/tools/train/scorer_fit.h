/* Fits the scorer's weights to recorded runs. */
#pragma once

#include "score/weights.h"

typedef struct {
    const GPtrArray *without; /* the Features that keep their weights */
    const GPtrArray *only;    /* if it has any, all others do, and so do the parameters */
    gboolean only_confidence; /* all of them do */
} ScorerFitting;

/* New weights, which stay near `start` where the runs say little. */
Weights *scorer_fit(const GPtrArray *runs, const Weights *start, const ScorerFitting *how);
