/* A preset is a row of settings over the one engine. */
#pragma once

#include "generate/generate.h"

typedef struct {
    const char *name;
    guint locations;     /* how many of the most suspicious statements are tried */
    Selection selection; /* its models and seed are for the caller to fill in */
    gboolean
        is_best_first; /* otherwise location by location and schema by schema, to the first plausible patch */
    double timeout_seconds;
    double least_weight; /* in a best-first search, of what is tried and reported */
} Preset;

/* Logarithms of chances. Below the first, a patch that passes the tests is mostly wrong, and is held back.
 * Below the second it is not worth the time to try. */
#define UNLIKELY (-9.0)
#define HOPELESS (-15.0)

/* The default comes first. A row without a name ends the table. */
extern const Preset PRESETS[];
