/* A preset is a row of settings over the one engine. */
#pragma once

#include "generate/selection.h"

typedef struct Strategy Strategy;

typedef struct {
    const char *name;
    const Strategy *strategy;
    guint locations;     /* how many of the most suspicious statements are tried */
    Selection selection; /* a SearchSpace fills in its model, seed and expectations */
    double timeout_seconds;
} Preset;

/* The default comes first. A row without a name ends the table. */
extern const Preset PRESETS[];
