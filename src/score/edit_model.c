#include "score/edit_model.h"

#include <math.h>

EditModel *edit_model_new(FormPrior prior) {
    EditModel *model = g_new0(EditModel, 1);
    model->prior = prior;
    model->weights = g_array_set_size(g_array_new(FALSE, TRUE, sizeof(double)), ROW_FORMS * COLUMN_COUNT);
    model->forms = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    return model;
}

void edit_model_free(EditModel *model) {
    g_array_unref(model->weights);
    g_hash_table_unref(model->forms);
    g_clear_pointer(&model->network, network_free);
    g_free(model);
}

FormRecord *edit_model_form(EditModel *model, const char *name) {
    if (!g_hash_table_contains(model->forms, name)) {
        FormRecord form = {.row = model->weights->len / COLUMN_COUNT};
        g_array_set_size(model->weights, model->weights->len + COLUMN_COUNT);
        g_hash_table_insert(model->forms, g_strdup(name), g_memdup2(&form, sizeof form));
    }
    return g_hash_table_lookup(model->forms, name);
}

FormPrior form_prior_of(const Weights *weights) {
    return (FormPrior){weights->parameters[PARAMETER_FORM_CHOSEN],
                       weights->parameters[PARAMETER_FORM_OFFERED]};
}

double form_rate(const EditModel *model, const FormRecord *form) {
    return (model->prior.chosen + (form ? form->chosen : 0)) /
           (model->prior.offered + (form ? form->offered : 0));
}

double edit_model_base_logit(const EditModel *model, const FormRecord *form,
                             const EditFeatures *edit_features) {
    double logit = log(form_rate(model, form) / edit_features->alternatives);
    if (!model->network)
        return logit;
    Term inputs[MAX_INPUTS];
    Layer hidden;
    guint count = network_inputs_of(edit_features, form ? form->row : 0, inputs);
    return logit + network_run(model->network, inputs, count, &hidden);
}

double edit_model_logit(const EditModel *model, const FormRecord *form, const EditFeatures *edit_features) {
    Term terms[MAX_TERMS];
    double sum = edit_model_base_logit(model, form, edit_features);
    for (guint i = terms_of(edit_features, form ? form->row : 0, terms); i-- > 0;)
        sum += g_array_index(model->weights, double, terms[i].weight) * terms[i].value;
    return sum;
}
