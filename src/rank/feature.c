#include "rank/feature.h"

static const char *const NAMES[FEATURE_COUNT] = {
    [FEATURE_DISTANCE] = "distance",
    [FEATURE_CONTEXT] = "context",
    [FEATURE_FREQUENCY] = "frequency",
    [FEATURE_REPORT] = "report",
};

const char *feature_name(Feature feature) {
    return NAMES[feature];
}

gboolean feature_from_name(const char *name, Feature *feature) {
    for (Feature each = 0; each < FEATURE_COUNT; each++) {
        if (g_str_equal(name, NAMES[each])) {
            *feature = each;
            return TRUE;
        }
    }
    return FALSE;
}
