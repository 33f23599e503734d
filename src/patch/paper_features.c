#include "patch/paper_features.h"

#include <math.h>

static const char *const NAMES[PAPER_FEATURE_COUNT] = {
    [FEATURE_DISTANCE] = "distance",
    [FEATURE_CONTEXT] = "context",
    [FEATURE_FREQUENCY] = "frequency",
    [FEATURE_REPORT] = "report",
};

const char *paper_feature_name(PaperFeature feature) {
    return NAMES[feature];
}

gboolean paper_feature_from_name(const char *name, PaperFeature *feature) {
    for (PaperFeature each = 0; each < PAPER_FEATURE_COUNT; each++) {
        if (g_str_equal(name, NAMES[each])) {
            *feature = each;
            return TRUE;
        }
    }
    return FALSE;
}

json_t *paper_features_json(const PaperFeatures *features) {
    json_t *object = json_object();
    for (PaperFeature feature = 0; feature < PAPER_FEATURE_COUNT; feature++)
        json_object_set_new(object, NAMES[feature], json_real(round(features->of[feature] * 1e6) / 1e6));
    return object;
}
