#include "score/confidence.h"

#include <math.h>

/* The weight left to a fix that no schema makes. Beside it, a lone patch that was very unlikely beforehand
 * still gets a low score. */
#define UNSEEN_FIX (-8.5)

double confidence_among(double own, const GArray *weights) {
    double total = exp(UNSEEN_FIX);
    for (guint i = 0; i < weights->len; i++)
        total += exp(g_array_index(weights, double, i));
    return exp(own) / total;
}

void confidence_assign(Result *result) {
    GArray *patches = result->patches;
    double least =
        patches->len ? g_array_index(patches, Patch, patches->len - 1).weight - RIVAL_MARGIN : INFINITY;
    g_autoptr(GArray) weights = g_array_new(FALSE, FALSE, sizeof(double));
    for (guint i = 0; i < patches->len; i++)
        g_array_append_val(weights, g_array_index(patches, Patch, i).weight);
    for (guint i = 0; i < result->rivals->len;) {
        if (g_array_index(result->rivals, Patch, i).weight < least)
            g_array_remove_index(result->rivals, i);
        else
            g_array_append_val(weights, g_array_index(result->rivals, Patch, i++).weight);
    }
    for (guint i = 0; i < patches->len; i++)
        if (g_array_index(patches, Patch, i).parts == 0)
            g_array_index(patches, Patch, i).score =
                confidence_among(g_array_index(patches, Patch, i).weight, weights);
}
