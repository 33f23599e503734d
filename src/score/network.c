#include "score/network.h"

Network *network_new(void) {
    Network *network = g_new0(Network, 1);
    network->inputs = g_array_new(FALSE, TRUE, sizeof(Layer));
    return network;
}

void network_free(Network *network) {
    g_array_unref(network->inputs);
    g_free(network);
}

Layer *network_weights(Network *network, guint input) {
    g_array_set_size(network->inputs, MAX(network->inputs->len, input + 1));
    return &g_array_index(network->inputs, Layer, input);
}

guint network_inputs_of(const EditFeatures *edit_features, guint form_row, Term inputs[MAX_INPUTS]) {
    guint count = columns_of(edit_features, inputs);
    count += letters_of(edit_features->removed, INPUT_REMOVED, inputs + count);
    inputs[count++] = (Term){INPUT_ACTIONS + edit_features->action, 1};
    inputs[count++] = (Term){INPUT_BIAS, 1};
    for (Cue cue = 0; cue < CUE_COUNT; cue++) {
        guint first = INPUT_CUES + cue * CUE_VALUES;
        guint8 value = edit_features->cues.of[cue];
        if (value > 0)
            inputs[count++] = cue_is_amount(cue) ? (Term){first, value} : (Term){first + value, 1};
    }
    if (form_row)
        inputs[count++] = (Term){network_form_input(form_row), 1};
    return count;
}

float network_run(const Network *network, const Term *inputs, guint count, Layer *hidden) {
    Layer sum = {0};
    for (const Term *input = inputs; input < inputs + count; input++)
        if (input->weight < network->inputs->len)
            layer_add(&sum, &g_array_index(network->inputs, Layer, input->weight), input->value);
    float logit = 0;
    for (guint unit = 0; unit < HIDDEN_UNITS; unit++) {
        hidden->of[unit] = MAX(sum.of[unit], 0);
        logit += hidden->of[unit] * network->output.of[unit];
    }
    return logit;
}

char *network_input_name(guint input) {
    if (input < INPUT_REMOVED)
        return term_column_name(input);
    if (input < INPUT_ACTIONS)
        return g_strdup_printf("removes'%c'", FIRST_LETTER + input - INPUT_REMOVED);
    if (input < INPUT_CUES)
        return g_strdup(input == INPUT_BIAS ? "bias" : ACTION_NAMES[input - INPUT_ACTIONS]);
    g_autofree char *cue = cue_name((input - INPUT_CUES) / CUE_VALUES);
    guint value = (input - INPUT_CUES) % CUE_VALUES;
    return value ? g_strdup_printf("%s=%u", cue, value) : g_steal_pointer(&cue);
}
