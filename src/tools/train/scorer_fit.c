/* Two conditional logits: which location is at fault, and then which plausible patch is right, or none. Each
 * fits the changes to the weights that it starts from. */
#include "tools/train/scorer_fit.h"

#include "features/origin.h"
#include "tools/train/choice.h"
#include "tools/train/replay.h"

#include <math.h>

/* Of the normal prior on each change. */
#define DEVIATION 1.0
#define ITERATIONS 200

typedef struct {
    Weights *weights;
    const ScorerFitting *how;
    GPtrArray *columns; /* the Feature of each change; NULL for that of `unseen-fix` */
    Choices choices;
} Fitting;

/* These say how likely a source is to make the fix, which sets the scale of the other weights and the limits.
 * Those of siblings only weigh an edit against the same edit in more places. */
static gboolean is_of_origin(const Feature *feature) {
    const Feature *own = ORIGIN_FEATURES;
    while (own->name && own != feature)
        own++;
    return own->name && (own < &ORIGIN_FEATURES[ORIGIN_SIBLINGS_IN_STATEMENT] ||
                         own > &ORIGIN_FEATURES[ORIGIN_SIBLINGS_IN_FILE]);
}

static gboolean is_free(const ScorerFitting *how, const Feature *feature) {
    return !is_of_origin(feature) && !g_ptr_array_find((GPtrArray *)how->without, feature, NULL) &&
           (!how->only || g_ptr_array_find((GPtrArray *)how->only, feature, NULL));
}

static void add_term(Fitting *fitting, const Feature *feature, double value) {
    guint column = fitting->columns->len;
    if (!is_free(fitting->how, feature))
        return;
    if (!g_ptr_array_find(fitting->columns, feature, &column))
        g_ptr_array_add(fitting->columns, (gpointer)feature);
    g_array_append_val(fitting->choices.terms, ((Term){column, (float)value}));
}

static void add_option(Fitting *fitting, const Features *features, double offset) {
    for (guint i = 0; i < features->count; i++)
        add_term(fitting, features->values[i].feature, features->values[i].value);
    Option option = {offset + weights_sum(fitting->weights, features), fitting->choices.terms->len};
    g_array_append_val(fitting->choices.options, option);
}

/* Of several right answers the likeliest is the one taken, and the others are left out. */
static void choose_location(Fitting *fitting, const Run *run) {
    const LocationRow *rows = (const LocationRow *)run->locations->data;
    g_autofree double *priors = replay_priors(run, fitting->weights);
    const LocationRow *taken = NULL;
    for (guint i = 0; i < run->locations->len; i++)
        if (rows[i].is_at_fault && (!taken || priors[i] > priors[taken - rows]))
            taken = &rows[i];
    if (!taken)
        return;
    add_option(fitting, &taken->features, 0);
    for (guint i = 0; i < run->locations->len; i++)
        if (!rows[i].is_at_fault)
            add_option(fitting, &rows[i].features, log(rows[i].count));
    g_array_append_val(fitting->choices.choices, ((Choice){.option_end = fitting->choices.options->len}));
}

static void add_patch(Fitting *fitting, const PatchRow *row, const double *priors) {
    add_term(fitting, NULL, -1);
    add_option(fitting, &row->features,
               priors[row->location] - fitting->weights->parameters[PARAMETER_UNSEEN_FIX]);
}

static const PatchRow *weightier(const PatchRow *one, const PatchRow *other, const double *priors,
                                 const Weights *weights) {
    return one && priors[one->location] + weights_sum(weights, &one->features) >=
                       priors[other->location] + weights_sum(weights, &other->features)
               ? one
               : other;
}

static void choose_patch(Fitting *fitting, const Run *run) {
    g_autofree double *priors = replay_priors(run, fitting->weights);
    g_autofree const PatchRow **wrong = g_new0(const PatchRow *, run->patches->len);
    const PatchRow *taken = NULL;
    for (guint i = 0; i < run->patches->len; i++) {
        const PatchRow *row = &g_array_index(run->patches, PatchRow, i);
        const PatchRow **best = row->label == LABEL_CORRECT ? &taken : &wrong[row->spelling_of];
        *best = weightier(*best, row, priors, fitting->weights);
    }
    if (taken)
        add_patch(fitting, taken, priors);
    for (guint i = 0; i < run->patches->len; i++)
        if (wrong[i])
            add_patch(fitting, wrong[i], priors);
    g_array_append_val(fitting->choices.choices, ((Choice){fitting->choices.options->len, TRUE, !taken}));
}

static void fit(Weights *weights, const GPtrArray *runs, const ScorerFitting *how,
                void (*choose)(Fitting *fitting, const Run *run)) {
    g_autoptr(GPtrArray) columns = g_ptr_array_new();
    g_auto(Choices) choices = choices_new();
    Fitting fitting = {weights, how, columns, choices};
    for (guint i = 0; i < runs->len; i++)
        choose(&fitting, runs->pdata[i]);
    if (columns->len == 0)
        return;
    g_autofree double *changes = g_new0(double, columns->len);
    g_autofree double *deviations = g_new(double, columns->len);
    for (guint i = 0; i < columns->len; i++)
        deviations[i] = DEVIATION;
    choices_fit(&choices, deviations, changes, columns->len, ITERATIONS);
    for (guint i = 0; i < columns->len; i++) {
        const Feature *feature = columns->pdata[i];
        if (feature)
            weights_set(weights, feature, weights_of(weights, feature) + changes[i]);
        else
            weights_set_parameter(weights, PARAMETER_UNSEEN_FIX,
                                  weights->parameters[PARAMETER_UNSEEN_FIX] + changes[i]);
    }
}

Weights *scorer_fit(const GPtrArray *runs, const Weights *start, const ScorerFitting *how) {
    Weights *weights = weights_copy(start);
    if (!how->only_confidence) {
        fit(weights, runs, how, choose_location);
        fit(weights, runs, how, choose_patch);
    }
    calibrate(weights, start, runs, how->parameters);
    return weights;
}
