/* Fits the scorer's weights to recorded runs. */
#pragma once

#include "tools/train/calibration.h"

typedef struct {
    const GPtrArray *without; /* the Features that keep their weights */
    const GPtrArray *only;    /* unless it is NULL, all others do */
    gboolean only_confidence; /* all of them do */
    ParameterSet parameters;  /* those that are fitted */
} ScorerFitting;

/* New weights, which stay near `start` where the runs say little. */
Weights *scorer_fit(const GPtrArray *runs, const Weights *start, const ScorerFitting *how);
