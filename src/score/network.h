/* The part of the model of edits that weighs features together: a network with one hidden layer. */
#pragma once

#include "score/edit_terms.h"

#define HIDDEN_UNITS 32

/* Every weight is a whole number of these. */
#define NETWORK_GRAIN 0.001F

/* Its inputs start with the columns of the table of weights. */
enum {
    INPUT_REMOVED = COLUMN_COUNT, /* one for each letter */
    INPUT_ACTIONS = INPUT_REMOVED + LETTER_COUNT,
    INPUT_BIAS = INPUT_ACTIONS + ACTION_COUNT,
    INPUT_CUES, /* CUE_VALUES for each cue, of which an amount uses the first */
    INPUT_FORMS = INPUT_CUES + CUE_COUNT * CUE_VALUES,
};

#define MAX_INPUTS (COLUMN_LETTERS + 2 * ABSTRACT_LENGTH + CUE_COUNT + 3)

typedef struct {
    float of[HIDDEN_UNITS];
} Layer;

typedef struct {
    GArray *inputs; /* of Layer: the weights of each input, which are 0 past the end */
    Layer output;
} Network;

Network *network_new(void);
void network_free(Network *network);

/* Adds it if it is missing. */
Layer *network_weights(Network *network, guint input);

/* Gives their number. Each Term's `weight` is an input. `form_row` is as for terms_of. */
guint network_inputs_of(const EditFeatures *edit_features, guint form_row, Term inputs[MAX_INPUTS]);

/* What it adds to the logarithm of a candidate's odds. Leaves the values of the hidden units in `hidden`. */
float network_run(const Network *network, const Term *inputs, guint count, Layer *hidden);

/* What stored models call an input before the forms. For g_free. */
char *network_input_name(guint input);

static inline guint network_form_input(guint form_row) {
    return INPUT_FORMS + form_row - ROW_FORMS;
}

static inline void layer_add(Layer *restrict sum, const Layer *restrict layer, float factor) {
    for (guint unit = 0; unit < HIDDEN_UNITS; unit++)
        sum->of[unit] += factor * layer->of[unit];
}
