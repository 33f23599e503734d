#include "features/families.h"

const Family *const FAMILIES[] = {
    &LOCATION_FAMILY,
    &STANDING_FAMILY,
    &ORIGIN_FAMILY,
    &FAILURE_FAMILY,
    &MENTION_FAMILY,
    &ANTI_PATTERN_FAMILY,
    &SAFEGUARD_FAMILY,
    &NULL_USE_FAMILY,
    &INTENT_FAMILY,
    &BEHAVIOUR_FAMILY,
    &CHANGE_FAMILY,
    &UNDO_FAMILY,
    &SLIP_FAMILY,
    &LOSS_FAMILY,
    &RELEVANCE_FAMILY,
    &RESPONSE_FAMILY,
    &RESPONSE_EDIT_FAMILY,
    &EASY_PLACE_FAMILY,
    &NEW_NAMES_FAMILY,
    &CALL_PATTERN_FAMILY,
    &SLIP_SOURCE_FAMILY,
    &BROKEN_TESTS_FAMILY,
    NULL,
};

const Feature *feature_named(const char *name) {
    for (const Family *const *family = FAMILIES; *family; family++)
        for (const Feature *feature = (*family)->features; feature->name; feature++)
            if (g_str_equal(feature->name, name))
                return feature;
    return NULL;
}

Stage feature_stage(const Feature *feature) {
    for (const Family *const *family = FAMILIES; *family; family++)
        for (const Feature *own = (*family)->features; own->name; own++)
            if (own == feature)
                return (*family)->stage;
    g_return_val_if_reached(STAGE_CANDIDATE);
}
