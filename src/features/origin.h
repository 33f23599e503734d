/* Features that say where a patch comes from. Whoever makes the patch adds them. */
#pragma once

#include "patch/features.h"

typedef enum {
    ORIGIN_EDIT_MODEL, /* the logarithm of a schema's edit's chance at its statement */
    ORIGIN_SIBLINGS_IN_STATEMENT,
    ORIGIN_SIBLINGS_AT_LOCATIONS,
    ORIGIN_SIBLINGS_IN_FILE,
    ORIGIN_SIBLINGS_RENAMED,
    ORIGIN_OUTSIDE_EDIT,      /* a diff that no other source makes */
    ORIGIN_OUTSIDE_EDIT_SIZE, /* the logarithm of one more than the tokens that it adds and removes */
    ORIGIN_UNSUSPECTED_PLACE, /* it touches no location */
    ORIGIN_PART_IN_OTHER_FILE,
    ORIGIN_PART_IN_SAME_FILE,
    ORIGIN_FIRST_EDIT, /* the priority of the near miss that a patch has grown from */
    ORIGIN_SECOND_EDIT,
    ORIGIN_SECOND_CLAUSE,
} Origin;

extern const Feature ORIGIN_FEATURES[];
