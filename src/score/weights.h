/* The weights file: every number that says how likely a patch is, but for those of the two trained models. */
#pragma once

#include "patch/features.h"

/* data/prior.weights says what each means. */
typedef enum {
    PARAMETER_LEAST_SCORE,
    PARAMETER_LEAST_LONG_SHOT,
    PARAMETER_LEAST_COSTLY,
    PARAMETER_CONVINCING,
    PARAMETER_UNSEEN_FIX,
    PARAMETER_RIVAL_MARGIN,
    PARAMETER_NEAR_RIVALS,
    PARAMETER_FAR_RIVALS,
    PARAMETER_TEMPERATURE,
    PARAMETER_CHANGE_UNSEEN_FIX,
    PARAMETER_CHANGE_NEAR_RIVALS,
    PARAMETER_CHANGE_FAR_RIVALS,
    PARAMETER_CHANGE_TEMPERATURE,
    PARAMETER_LEAST_CONFIDENCE,
    PARAMETER_HEADER_OF_SUSPECT,
    PARAMETER_INDEPENDENCE,
    PARAMETER_MOST_INDEPENDENT_TESTS,
    PARAMETER_REPORT_WORDS,
    PARAMETER_CALL_ARGUMENT,
    PARAMETER_FORM_CHOSEN,
    PARAMETER_FORM_OFFERED,
    PARAMETER_COUNT,
} Parameter;

typedef struct {
    GHashTable *by_feature; /* Feature -> double */
    double parameters[PARAMETER_COUNT];
} Weights;

/* With a NULL path, the shipped file. Refuses a damaged file, or one of a newer format, by name. */
Weights *weights_read(const char *path, GError **error);
gboolean weights_write(const char *path, const Weights *weights, GError **error);
Weights *weights_copy(const Weights *weights);
void weights_free(Weights *weights);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Weights, weights_free)

/* PARAMETER_COUNT if there is none of that name. */
Parameter parameter_named(const char *name);

/* 0 for a feature that the file does not list. */
double weights_of(const Weights *weights, const Feature *feature);

/* These keep the value within what a file may hold. */
void weights_set(Weights *weights, const Feature *feature, double weight);
void weights_set_parameter(Weights *weights, Parameter parameter, double value);

double weights_sum(const Weights *weights, const Features *features);
