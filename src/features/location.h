/* Location features: what the failing tests and the bug report say of a statement. */
#pragma once

#include "patch/features.h"

/* The logarithm of its suspiciousness. */
extern const Feature *const FEATURE_OCHIAI;

/* How a location stands among the others. The scorer works these out, as logarithms of factors. */
typedef enum {
    STANDING_INDEPENDENT_TESTS,
    STANDING_CONTROLS_SUSPECT,
    STANDING_OTHER_LOCATIONS,
} Standing;

extern const Feature STANDING_FEATURES[];
