/* The features by which a repair expression is ranked (the paper's section III-C). */
#pragma once

#include "base/json.h"

typedef enum {
    FEATURE_DISTANCE,
    FEATURE_CONTEXT,
    FEATURE_FREQUENCY,
    FEATURE_REPORT,
    PAPER_FEATURE_COUNT,
} PaperFeature;

typedef struct {
    float of[PAPER_FEATURE_COUNT];
} PaperFeatures;

const char *paper_feature_name(PaperFeature feature);
gboolean paper_feature_from_name(const char *name, PaperFeature *feature);

/* A new object with all four. */
json_t *paper_features_json(const PaperFeatures *features);
