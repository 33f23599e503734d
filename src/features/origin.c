#include "features/origin.h"

#include "features/families.h"

#include <math.h>

const Feature ORIGIN_FEATURES[] = {
    [ORIGIN_EDIT_MODEL] = {"edit-model", -INFINITY, 0, NULL},
    [ORIGIN_SIBLINGS_IN_STATEMENT] = {"siblings-in-statement", 0, 1, NULL},
    [ORIGIN_SIBLINGS_AT_LOCATIONS] = {"siblings-at-locations", 0, 1, NULL},
    [ORIGIN_SIBLINGS_IN_FILE] = {"siblings-in-file", 0, 1, NULL},
    [ORIGIN_SIBLINGS_RENAMED] = {"siblings-renamed", 0, 1, NULL},
    [ORIGIN_OUTSIDE_EDIT] = {"outside-edit", 0, INFINITY, NULL},
    [ORIGIN_OUTSIDE_EDIT_SIZE] = {"outside-edit-size", 0, INFINITY, NULL},
    [ORIGIN_UNSUSPECTED_PLACE] = {"unsuspected-place", 0, 1, NULL},
    [ORIGIN_PART_IN_OTHER_FILE] = {"part-in-other-file", 0, 1, NULL},
    [ORIGIN_PART_IN_SAME_FILE] = {"part-in-same-file", 0, 1, NULL},
    [ORIGIN_FIRST_EDIT] = {"first-edit", -INFINITY, 0, NULL},
    [ORIGIN_SECOND_EDIT] = {"second-edit", 0, 1,
                            "It joins two edits. One of them alone only gets a failing test further."},
    [ORIGIN_SECOND_CLAUSE] = {"second-clause", 0, 1,
                              "It makes several changes to a condition, of which none passes alone."},
    {0},
};

const Family ORIGIN_FAMILY = {STAGE_CANDIDATE, .features = ORIGIN_FEATURES};
