#include "features/families.h"

const Family *const FAMILIES[] = {
    &LOCATION_FAMILY, &STANDING_FAMILY,     &ORIGIN_FAMILY, &FAILURE_FAMILY,
    &MENTION_FAMILY,  &ANTI_PATTERN_FAMILY, NULL,
};

const Feature *feature_named(const char *name) {
    for (const Family *const *family = FAMILIES; *family; family++)
        for (const Feature *feature = (*family)->features; feature->name; feature++)
            if (g_str_equal(feature->name, name))
                return feature;
    return NULL;
}
