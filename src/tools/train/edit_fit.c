#include "tools/train/edit_fit.h"

#include "tools/train/network_fit.h"

#include <math.h>

/* How large a weight is expected to be. Few fixes stand behind those of one form, or of two letters. */
#define DEVIATION_BY_ACTION 0.6
#define DEVIATION_BY_LETTERS 0.3
#define DEVIATION_BY_FORM 0.35

/* The network leaves less for them to explain. */
#define DEVIATION_BESIDE_NETWORK 0.5

/* Fewer cannot teach a network. */
#define LEAST_FIXES_FOR_NETWORK 500

#define ITERATIONS 100
#define ITERATIONS_FROM_START 15

/* Weights are rounded to this, which drops the many that say nothing. */
#define GRAIN 0.02

static gboolean is_left_out(guint weight, guint without) {
    guint column = weight % COLUMN_COUNT;
    if (column >= COLUMN_LETTERS)
        return without == WITHOUT_ABSTRACT_TOKENS;
    return column > COLUMN_STATEMENT ? without == WITHOUT_STATEMENT_FEATURES
                                     : column < EDIT_FEATURE_COUNT && column == without;
}

typedef void (*TermSource)(const EditRow *row, const FormRecord *form, guint without, GArray *out);

static void add_terms(const EditRow *row, const FormRecord *form, guint without, GArray *out) {
    Term terms[MAX_TERMS];
    guint kept = 0;
    for (guint i = 0, count = terms_of(&row->edit_features, form->row, terms); i < count; i++)
        if (!is_left_out(terms[i].weight, without))
            terms[kept++] = terms[i];
    g_array_append_vals(out, terms, kept);
}

static void add_inputs(const EditRow *row, const FormRecord *form, guint without, GArray *out) {
    Term inputs[MAX_INPUTS];
    guint kept = 0;
    for (guint i = 0, count = network_inputs_of(&row->edit_features, form->row, inputs); i < count; i++)
        if (inputs[i].weight >= INPUT_ACTIONS || !is_left_out(MIN(inputs[i].weight, COLUMN_LETTERS), without))
            inputs[kept++] = inputs[i];
    g_array_append_vals(out, inputs, kept);
}

static void add_choice(Choices *choices, EditModel *model, const GArray *rows, TermSource source,
                       guint without, Choice choice) {
    for (guint i = 0; i < rows->len; i++) {
        const EditRow *row = &g_array_index(rows, EditRow, i);
        const FormRecord *form = edit_model_form(model, row->form);
        source(row, form, without, choices->terms);
        /* An edit that was unlikely to be drawn stands for as many that were not. */
        Option option = {edit_model_base_logit(model, form, &row->edit_features) + log(row->stands_for),
                         choices->terms->len};
        g_array_append_val(choices->options, option);
    }
    choice.option_end = choices->options->len;
    if (rows->len > 0)
        g_array_append_val(choices->choices, choice);
}

static Choices choices_of(const GPtrArray *examples, EditModel *model, TermSource source, guint without) {
    Choices choices = choices_new();
    for (guint i = 0; i < examples->len; i++) {
        const EditExample *example = g_ptr_array_index(examples, i);
        add_choice(&choices, model, example->faulty, source, without,
                   (Choice){.may_abstain = !example->is_of_one_form});
        add_choice(&choices, model, example->innocent, source, without,
                   (Choice){.may_abstain = TRUE, .abstains = TRUE});
    }
    return choices;
}

EditModel *edit_model_fit(const GPtrArray *examples, FormPrior prior, guint without, const EditModel *start) {
    EditModel *model = edit_model_new(prior);
    for (guint i = 0; i < examples->len; i++) {
        const EditExample *example = g_ptr_array_index(examples, i);
        for (guint k = 0; k < example->offered->len; k++)
            edit_model_form(model, g_ptr_array_index(example->offered, k))->offered++;
        edit_model_form(model, example->chosen)->chosen++;
        model->is_absolute |= !example->is_of_one_form;
    }
    if (without != WITHOUT_NETWORK && examples->len >= LEAST_FIXES_FOR_NETWORK &&
        edit_table_has_cues(examples)) {
        g_auto(Choices) inputs = choices_of(examples, model, add_inputs, without);
        model->network = network_fit(&inputs);
    }
    g_auto(Choices) choices = choices_of(examples, model, add_terms, without);
    guint count = model->weights->len;
    double *weights = (double *)model->weights->data;
    g_autofree double *deviations = g_new(double, count);
    for (guint i = 0; i < count; i++) {
        guint row = i / COLUMN_COUNT;
        deviations[i] = row < ACTION_COUNT ? DEVIATION_BY_ACTION
                        : row < ROW_FORMS  ? DEVIATION_BY_LETTERS
                                           : DEVIATION_BY_FORM;
        deviations[i] *= model->network ? DEVIATION_BESIDE_NETWORK : 1;
        weights[i] = start && !is_left_out(i, without) ? g_array_index(start->weights, double, i) : 0;
    }
    choices_fit(&choices, deviations, weights, count, start ? ITERATIONS_FROM_START : ITERATIONS);
    for (guint i = 0; i < count; i++)
        weights[i] = GRAIN * round(weights[i] / GRAIN);
    return model;
}

double edit_model_loss(EditModel *model, const GPtrArray *examples) {
    g_auto(Choices) choices = choices_of(examples, model, add_terms, WITHOUT_NOTHING);
    return choices_loss(&choices, (const double *)model->weights->data, NULL);
}
