/* Features of a patch beside the recent change. */
#pragma once

#include "evidence/recent_change.h"
#include "patch/location.h"

/* Whether the scorer has given it the feature `changed`. */
gboolean location_is_changed(const Location *location);

/* Whoever makes the patch adds these. */
typedef enum {
    UNDO_PART,
    UNDO_CHOICES, /* the logarithm of how many such patches its statement has */
    UNDO_UNDER_CONDITION,
    UNDO_HUNKS,
    UNDO_WHOLE,
} UndoFeature;

extern const Feature UNDO_FEATURES[];

/* Adds how much of the change the edits, an array of Edit, take back. */
void features_add_loss(Features *features, const RecentChange *change, const GArray *edits);

/* Adds what the way in which the change broke the tests says of any patch. */
void features_add_broken_tests(Features *features, const RecentChange *change, const Suite *suite);
