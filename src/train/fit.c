#include "train/fit.h"

#include <linear.h>
#include <math.h>

/* The inverse of the ridge. Like Weka, the fit standardises each feature first, so the ridge weighs on all
 * alike, although report scores are a tenth the size of distances. */
static const double COST = 1;
static const double TOLERANCE = 1e-9;
static const double LEAST_SPREAD = 1e-9;

/* A point has a node for each feature, one for the bias, and one that ends it. */
enum {
    BIAS_INDEX = FEATURE_COUNT + 1,
    NODES_PER_POINT = FEATURE_COUNT + 2
};

typedef struct {
    double mean;
    double factor; /* 1 / deviation; 0 for a feature that is left out or never varies */
} Scale;

/* Of Sample, with the copies. */
static GPtrArray *points_of(const GPtrArray *examples) {
    GPtrArray *points = g_ptr_array_new();
    for (guint i = 0; i < examples->len; i++) {
        const GArray *samples = ((const Example *)examples->pdata[i])->samples;
        for (guint j = 0; j < samples->len; j++) {
            Sample *sample = &g_array_index(samples, Sample, j);
            for (int copy = 0; copy < (sample->used ? POSITIVE_COPIES : 1); copy++)
                g_ptr_array_add(points, sample);
        }
    }
    return points;
}

guint fit_count_points(const GPtrArray *examples) {
    g_autoptr(GPtrArray) points = points_of(examples);
    return points->len;
}

static Scale scale_of(const GPtrArray *points, Feature feature) {
    double sum = 0;
    double squares = 0;
    for (guint i = 0; i < points->len; i++)
        sum += ((const Sample *)points->pdata[i])->features.of[feature];
    double mean = sum / points->len;
    for (guint i = 0; i < points->len; i++)
        squares += pow(((const Sample *)points->pdata[i])->features.of[feature] - mean, 2);
    double deviation = sqrt(squares / points->len);
    return (Scale){mean, deviation > LEAST_SPREAD ? 1 / deviation : 0};
}

static void stay_silent(G_GNUC_UNUSED const char *text) {
}

static struct model *solve(const GPtrArray *points, const Scale *scales) {
    g_autofree struct feature_node *nodes = g_new(struct feature_node, (gsize)points->len * NODES_PER_POINT);
    g_autofree struct feature_node **rows = g_new(struct feature_node *, points->len);
    g_autofree double *labels = g_new(double, points->len);
    for (guint i = 0; i < points->len; i++) {
        const Sample *sample = points->pdata[i];
        struct feature_node *node = rows[i] = nodes + (gsize)i * NODES_PER_POINT;
        for (int f = 0; f < FEATURE_COUNT; f++)
            *node++ =
                (struct feature_node){f + 1, (sample->features.of[f] - scales[f].mean) * scales[f].factor};
        *node++ = (struct feature_node){BIAS_INDEX, 1};
        *node = (struct feature_node){-1, 0};
        labels[i] = sample->used ? 1 : -1;
    }
    struct problem problem = {.l = (int)points->len, .n = BIAS_INDEX, .y = labels, .x = rows, .bias = 1};
    set_print_string_function(stay_silent);
    return train(&problem, &(struct parameter){.solver_type = L2R_LR, .eps = TOLERANCE, .C = COST});
}

gboolean fit_model(const GPtrArray *examples, const FitOptions *options, Model *model) {
    g_autoptr(GPtrArray) points = points_of(examples);
    guint used = 0;
    for (guint i = 0; i < points->len; i++)
        used += ((const Sample *)points->pdata[i])->used;
    if (used == 0 || used == points->len)
        return FALSE;
    Scale scales[FEATURE_COUNT];
    for (Feature feature = 0; feature < FEATURE_COUNT; feature++)
        scales[feature] = options->without[feature] ? (Scale){0} : scale_of(points, feature);
    struct model *solution = solve(points, scales);
    int positive = solution->label[0] == 1 ? 0 : 1;
    model->bias = get_decfun_bias(solution, positive);
    for (int f = 0; f < FEATURE_COUNT; f++) {
        model->weights[f] = get_decfun_coef(solution, f + 1, positive) * scales[f].factor;
        model->bias -= model->weights[f] * scales[f].mean;
    }
    free_and_destroy_model(&solution);
    return TRUE;
}
