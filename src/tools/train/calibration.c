#include "tools/train/calibration.h"

#include "tools/train/replay.h"

#include <math.h>

#define HALVINGS 7

/* In the order in which they are fitted, a group at a time. A temperature is the last of its group. */
#define GROUP_SIZE 4
static const Parameter GROUPS[][GROUP_SIZE] = {
    {PARAMETER_UNSEEN_FIX, PARAMETER_NEAR_RIVALS, PARAMETER_FAR_RIVALS, PARAMETER_TEMPERATURE},
    {PARAMETER_CHANGE_UNSEEN_FIX, PARAMETER_CHANGE_NEAR_RIVALS, PARAMETER_CHANGE_FAR_RIVALS,
     PARAMETER_CHANGE_TEMPERATURE},
};

typedef struct {
    Weights *weights;
    const Weights *start;
    const GArray *contests;
    const Parameter *group;
    ParameterSet free;
    double shifts[GROUP_SIZE];
} Descent;

/* The first of a group is a logarithm already. The others are factors, and move by their logarithms. */
static void shift_parameters(const Descent *descent) {
    for (gsize i = 0; i < GROUP_SIZE; i++) {
        double value = descent->start->parameters[descent->group[i]];
        if (descent->free >> descent->group[i] & 1)
            weights_set_parameter(descent->weights, descent->group[i],
                                  i == 0 ? value + descent->shifts[i] : value * exp(descent->shifts[i]));
    }
}

static double loss_of(const Descent *descent) {
    shift_parameters(descent);
    Confidence confidence = confidence_of(descent->weights);
    double loss = 0;
    for (gsize i = 0; i < GROUP_SIZE; i++)
        loss += descent->shifts[i] * descent->shifts[i] / 2;
    for (guint i = 0; i < descent->contests->len; i++)
        loss += contest_loss(&g_array_index(descent->contests, Contest, i), &confidence);
    return loss;
}

/* Moves the first `count` shifts, by compass search: there are only four. */
static void descend(Descent *descent, gsize count) {
    double least = loss_of(descent);
    for (int halvings = 0; halvings < HALVINGS;) {
        double before = least;
        for (gsize move = 0; move < 2 * count; move++) {
            double step = ldexp(move % 2 ? -1 : 1, -halvings);
            descent->shifts[move / 2] += step;
            double loss = loss_of(descent);
            descent->shifts[move / 2] -= loss < least ? 0 : step;
            least = MIN(least, loss);
        }
        halvings += least == before;
    }
    shift_parameters(descent);
}

ParameterSet calibrated_parameters(void) {
    ParameterSet all = 0;
    for (gsize group = 0; group < G_N_ELEMENTS(GROUPS); group++)
        for (gsize i = 0; i < GROUP_SIZE; i++)
            all |= 1U << GROUPS[group][i];
    return all;
}

void calibrate(Weights *weights, const Weights *start, const GPtrArray *runs, ParameterSet free) {
    g_autoptr(GArray) contests = g_array_new(FALSE, FALSE, sizeof(Contest));
    g_array_set_clear_func(contests, (GDestroyNotify)contest_clear);
    for (guint i = 0; i < runs->len; i++)
        g_array_append_vals(contests, (Contest[]){contest_of(runs->pdata[i], weights)}, 1);
    for (gsize group = 0; group < G_N_ELEMENTS(GROUPS); group++) {
        Descent descent = {weights, start, contests, GROUPS[group], .free = free};
        /* The temperature comes last, since a high one hides that all scores are too high. */
        descend(&descent, GROUP_SIZE - 1);
        descend(&descent, GROUP_SIZE);
    }
}
