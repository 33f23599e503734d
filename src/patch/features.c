#include "patch/features.h"

static FeatureValue *find(const Features *features, const Feature *feature) {
    for (guint i = 0; i < features->count; i++)
        if (features->values[i].feature == feature)
            return &features->values[i];
    return NULL;
}

void features_add(Features *features, const Feature *feature, double value) {
    if (value == 0)
        return;
    FeatureValue *known = find(features, feature);
    if (known) {
        known->value += value;
        return;
    }
    features->values = g_renew(FeatureValue, features->values, features->count + 1);
    features->values[features->count++] = (FeatureValue){feature, value};
}

void features_add_all(Features *features, const Features *more) {
    for (guint i = 0; i < more->count; i++)
        features_add(features, more->values[i].feature, more->values[i].value);
}

double features_get(const Features *features, const Feature *feature) {
    const FeatureValue *known = find(features, feature);
    return known ? known->value : 0;
}

Features features_copy(const Features *features) {
    return (Features){g_memdup2(features->values, features->count * sizeof(FeatureValue)), features->count};
}

void features_clear(Features *features) {
    g_free(features->values);
    *features = (Features){0};
}

json_t *features_json(const Features *features) {
    json_t *object = json_object();
    for (guint i = 0; i < features->count; i++)
        json_object_set_new(object, features->values[i].feature->name, json_real(features->values[i].value));
    return object;
}
