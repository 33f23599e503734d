#include "tools/train/calibration.h"

#include "tools/train/replay.h"

#include <math.h>

/* The first is a logarithm already. The others are factors, and move by their logarithms. */
static const Parameter FITTED[] = {PARAMETER_UNSEEN_FIX, PARAMETER_NEAR_RIVALS, PARAMETER_FAR_RIVALS,
                                   PARAMETER_TEMPERATURE};
#define HALVINGS 7

static double shifted(Parameter parameter, double value, double shift) {
    return parameter == PARAMETER_UNSEEN_FIX ? value + shift : value * exp(shift);
}

static void shift_parameters(Weights *weights, const Weights *start, const double *shifts) {
    for (gsize i = 0; i < G_N_ELEMENTS(FITTED); i++)
        weights_set_parameter(weights, FITTED[i],
                              shifted(FITTED[i], start->parameters[FITTED[i]], shifts[i]));
}

static double loss_of(Weights *weights, const Weights *start, const GArray *contests, const double *shifts) {
    shift_parameters(weights, start, shifts);
    Confidence confidence = confidence_of(weights);
    double loss = 0;
    for (gsize i = 0; i < G_N_ELEMENTS(FITTED); i++)
        loss += shifts[i] * shifts[i] / 2;
    for (guint i = 0; i < contests->len; i++) {
        const Contest *contest = &g_array_index(contests, Contest, i);
        loss += contest_loss(contest, &confidence);
    }
    return loss;
}

/* Moves the first `count` shifts, by compass search: there are only four. */
static void descend(Weights *weights, const Weights *start, const GArray *contests, double *shifts,
                    gsize count) {
    double least = loss_of(weights, start, contests, shifts);
    for (int halvings = 0; halvings < HALVINGS;) {
        double before = least;
        for (gsize move = 0; move < 2 * count; move++) {
            double step = ldexp(move % 2 ? -1 : 1, -halvings);
            shifts[move / 2] += step;
            double loss = loss_of(weights, start, contests, shifts);
            shifts[move / 2] -= loss < least ? 0 : step;
            least = MIN(least, loss);
        }
        halvings += least == before;
    }
}

void calibrate(Weights *weights, const Weights *start, const GPtrArray *runs) {
    g_autoptr(GArray) contests = g_array_new(FALSE, FALSE, sizeof(Contest));
    g_array_set_clear_func(contests, (GDestroyNotify)contest_clear);
    for (guint i = 0; i < runs->len; i++)
        g_array_append_vals(contests, (Contest[]){contest_of(runs->pdata[i], weights)}, 1);
    double shifts[G_N_ELEMENTS(FITTED)] = {0};
    /* The temperature comes last, since a high one hides that all scores are too high. */
    descend(weights, start, contests, shifts, G_N_ELEMENTS(FITTED) - 1);
    descend(weights, start, contests, shifts, G_N_ELEMENTS(FITTED));
    shift_parameters(weights, start, shifts);
}
