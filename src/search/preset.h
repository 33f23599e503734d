/* A preset is a row of settings over the one engine. */
#pragma once

#include "schema/generate.h"

typedef struct {
    const char *name;
    guint locations;     /* how many of the most suspicious statements are tried */
    Selection selection; /* its models and seed are for the caller to fill in */
    gboolean
        is_best_first; /* otherwise location by location and schema by schema, to the first plausible patch */
    double timeout_seconds;
} Preset;

/* The default comes first. A row without a name ends the table. */
extern const Preset PRESETS[];
