#include "tools/train/logistic.h"

#include <linear.h>

static const double TOLERANCE = 1e-9;

static void stay_silent(G_GNUC_UNUSED const char *text) {
}

void logistic_fit(const double *rows, const gboolean *labels, guint count, guint width, double cost,
                  double *weights) {
    g_autofree struct feature_node *nodes = g_new(struct feature_node, (gsize)count * (width + 1));
    g_autofree struct feature_node **starts = g_new(struct feature_node *, count);
    g_autofree double *signs = g_new(double, count);
    struct feature_node *node = nodes;
    for (guint i = 0; i < count; i++) {
        starts[i] = node;
        signs[i] = labels[i] ? 1 : -1;
        for (guint k = 0; k < width; k++)
            if (rows[(gsize)i * width + k] != 0)
                *node++ = (struct feature_node){(int)k + 1, rows[(gsize)i * width + k]};
        *node++ = (struct feature_node){-1, 0};
    }
    struct problem problem = {.l = (int)count, .n = (int)width, .y = signs, .x = starts, .bias = -1};
    set_print_string_function(stay_silent);
    struct model *solution =
        train(&problem, &(struct parameter){.solver_type = L2R_LR, .eps = TOLERANCE, .C = cost});
    for (guint k = 0; k < width; k++)
        weights[k] = get_decfun_coef(solution, (int)k + 1, solution->label[0] == 1 ? 0 : 1);
    free_and_destroy_model(&solution);
}
