/* The features that the source of slips gives, in place of the model of edits. */
#pragma once

#include "patch/features.h"

enum {
    SLIP_WRONG_TOKEN,
    SLIP_LOST_CALL,
    SLIP_CHOICES,
    SLIP_UNLIKE_FIXES,
};

extern const Feature SLIP_SOURCE_FEATURES[];

/* The value of the last, from the logarithm of the chance that the model of edits gives the same patch. */
double slip_unlikeness(double by_model);

/* Whether these are the features of an edit at a changed statement. */
gboolean features_edit_change(const Features *features);
