#include "tools/train/choice.h"

#include <lbfgs.h>
#include <math.h>

#define LARGEST_LOGIT 300

Choices choices_new(void) {
    return (Choices){g_array_new(FALSE, FALSE, sizeof(Choice)), g_array_new(FALSE, FALSE, sizeof(Option)),
                     g_array_new(FALSE, FALSE, sizeof(Term))};
}

void choices_clear(Choices *choices) {
    g_array_unref(choices->choices);
    g_array_unref(choices->options);
    g_array_unref(choices->terms);
}

const Term *choices_terms_from(const Choices *choices, guint option) {
    return (const Term *)choices->terms->data +
           (option ? g_array_index(choices->options, Option, option - 1).term_end : 0);
}

double choices_odds(double logit) {
    return exp(CLAMP(logit, -LARGEST_LOGIT, LARGEST_LOGIT));
}

static double odds_of(const Choices *choices, guint option, const double *weights) {
    double logit = g_array_index(choices->options, Option, option).offset;
    for (const Term *term = choices_terms_from(choices, option),
                    *end = choices_terms_from(choices, option + 1);
         term < end; term++)
        logit += weights[term->weight] * term->value;
    return choices_odds(logit);
}

double choices_loss(const Choices *choices, const double *weights, double *gradient) {
    g_autofree double *odds = g_new0(double, choices->options->len + 1);
    double loss = 0;
    for (guint i = 0, first = 0; i < choices->choices->len; i++) {
        const Choice *choice = &g_array_index(choices->choices, Choice, i);
        double total = choice->may_abstain;
        for (guint option = first; option < choice->option_end; option++)
            total += odds[option] = odds_of(choices, option, weights);
        loss += log(total / (choice->abstains ? 1 : odds[first]));
        for (guint option = first; gradient && option < choice->option_end; option++) {
            double excess = odds[option] / total - (option == first && !choice->abstains);
            for (const Term *term = choices_terms_from(choices, option),
                            *end = choices_terms_from(choices, option + 1);
                 term < end; term++)
                gradient[term->weight] += excess * term->value;
        }
        first = choice->option_end;
    }
    return loss;
}

/* The solver sees each weight in units of its own size, which saves it most of its steps. */
typedef struct {
    const Choices *choices;
    const double *deviations;
    const double *units;
    double *weights;
} Problem;

static double evaluate(void *data, const double *point, double *gradient, int count,
                       G_GNUC_UNUSED double step) {
    const Problem *problem = data;
    double loss = 0;
    for (int i = 0; i < count; i++) {
        problem->weights[i] = point[i] * problem->units[i];
        gradient[i] = problem->weights[i] / (problem->deviations[i] * problem->deviations[i]);
        loss += gradient[i] * problem->weights[i] / 2;
    }
    loss += choices_loss(problem->choices, problem->weights, gradient);
    for (int i = 0; i < count; i++)
        gradient[i] *= problem->units[i];
    return loss;
}

void choices_fit(const Choices *choices, const double *deviations, double *weights, guint count,
                 int iterations) {
    g_autofree double *units = g_new0(double, count);
    double share = (double)choices->choices->len / MAX(choices->options->len, 1) / 4;
    for (const Term *term = choices_terms_from(choices, 0);
         term < choices_terms_from(choices, choices->options->len); term++)
        units[term->weight] += share * term->value * term->value;
    double *point = lbfgs_malloc((int)count);
    for (guint i = 0; i < count; i++) {
        units[i] = 1 / sqrt(units[i] + 1 / (deviations[i] * deviations[i]));
        point[i] = weights[i] / units[i];
    }
    lbfgs_parameter_t parameters;
    lbfgs_parameter_init(&parameters);
    parameters.max_iterations = iterations;
    /* However it ends, it leaves the best point that it has found. */
    lbfgs((int)count, point, NULL, evaluate, NULL, &(Problem){choices, deviations, units, weights},
          &parameters);
    for (guint i = 0; i < count; i++)
        weights[i] = point[i] * units[i];
    lbfgs_free(point);
}
