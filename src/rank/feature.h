/* The features by which a repair expression is ranked (the paper's section III-C). */
#pragma once

#include <glib.h>

typedef enum {
    FEATURE_DISTANCE,
    FEATURE_CONTEXT,
    FEATURE_FREQUENCY,
    FEATURE_REPORT,
    FEATURE_COUNT,
} Feature;

typedef struct {
    float of[FEATURE_COUNT];
} Features;

const char *feature_name(Feature feature);
gboolean feature_from_name(const char *name, Feature *feature);
