/* How little the failing tests ask. The less, the likelier it is that a wrong patch passes them. */
#include "features/families.h"

#include "base/text.h"

enum {
    FEW_FAILING_TESTS,
    FEW_LATER_ASSERTIONS,
    NO_AWAITED_VALUE,
};

static const Feature FEATURES[] = {
    [FEW_FAILING_TESTS] = {"few-failing-tests", 0, 1, NULL},
    [FEW_LATER_ASSERTIONS] = {"few-later-assertions", 0, 1, NULL},
    [NO_AWAITED_VALUE] = {"no-awaited-value", 0, 1, NULL},
    {0},
};

/* Many edits give one of these by chance. */
static gboolean awaits_telling_value(const Expectations *expected) {
    for (GStrv value = expected->values; value && *value; value++)
        if (!text_matches(*value, "\\A(true|false|null|-?[01](\\.0)?|)\\z"))
            return TRUE;
    return FALSE;
}

static void add_features(const Evidence *evidence, const TreeChange *change G_GNUC_UNUSED,
                         Candidate *candidate) {
    Features *features = &candidate->features;
    features_add(features, &FEATURES[FEW_FAILING_TESTS], 1.0 / MAX(evidence->suite->failing->len, 1));
    features_add(features, &FEATURES[FEW_LATER_ASSERTIONS],
                 1.0 / (double)MAX(candidate->later_assertions, 1));
    features_add(features, &FEATURES[NO_AWAITED_VALUE], !awaits_telling_value(&evidence->expected));
}

const Family ORACLE_FAMILY = {STAGE_PLAUSIBLE, FEATURES, .of_plausible = add_features};
