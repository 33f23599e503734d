/* The named features of a location or a candidate. They are facts: score/ has the weights. */
#pragma once

#include "base/json.h"

/* One row of a family's table in features/. Features compare by address. */
typedef struct {
    const char *name;
    double least, most;   /* its range, from which the search's bound comes; 0 is always within it */
    const char *sentence; /* what a report says of a patch that has it; may be NULL */
} Feature;

typedef struct {
    const Feature *feature;
    double value;
} FeatureValue;

/* Those that are not 0. All zeros is the empty set. */
typedef struct {
    FeatureValue *values;
    guint count;
} Features;

/* Adds to the feature's value. */
void features_add(Features *features, const Feature *feature, double value);
void features_add_all(Features *features, const Features *more);
double features_get(const Features *features, const Feature *feature);

/* A new object of their values by name. */
json_t *features_json(const Features *features);

Features features_copy(const Features *features);
void features_clear(Features *features);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Features, features_clear)
