#include "tools/train/fit.h"

#include "tools/train/logistic.h"

/* The inverse of the ridge. The features are not standardised: that would give `report`, whose scores are
 * tiny, a weight by which any long call with a few of the report's words outranks every variable. */
static const double COST = 1;

enum {
    WIDTH = PAPER_FEATURE_COUNT + 1
};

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

gboolean fit_model(const GPtrArray *examples, const FitOptions *options, Model *model) {
    g_autoptr(GPtrArray) points = points_of(examples);
    g_autofree double *rows = g_new(double, (gsize)points->len *WIDTH);
    g_autofree gboolean *labels = g_new(gboolean, points->len);
    guint used = 0;
    for (guint i = 0; i < points->len; i++) {
        const Sample *sample = points->pdata[i];
        double *row = rows + (gsize)i * WIDTH;
        for (int f = 0; f < PAPER_FEATURE_COUNT; f++)
            row[f] = options->without[f] ? 0 : sample->features.of[f];
        row[PAPER_FEATURE_COUNT] = 1;
        labels[i] = sample->used;
        used += sample->used;
    }
    if (used == 0 || used == points->len)
        return FALSE;
    double weights[WIDTH];
    logistic_fit(rows, labels, points->len, WIDTH, COST, weights);
    for (int f = 0; f < PAPER_FEATURE_COUNT; f++)
        model->weights[f] = weights[f];
    model->bias = weights[PAPER_FEATURE_COUNT];
    return TRUE;
}
