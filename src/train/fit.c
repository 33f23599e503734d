#include "train/fit.h"

#include "train/logistic.h"

#include <math.h>

/* The inverse of the ridge. Like Weka, the fit standardises each feature first, so the ridge weighs on all
 * alike, although report scores are a tenth the size of distances. */
static const double COST = 1;
static const double LEAST_SPREAD = 1e-9;

enum {
    WIDTH = FEATURE_COUNT + 1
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

/* The last weight is the bias. */
static void solve(const GPtrArray *points, const Scale *scales, double weights[WIDTH]) {
    g_autofree double *rows = g_new(double, (gsize)points->len *WIDTH);
    g_autofree gboolean *labels = g_new(gboolean, points->len);
    for (guint i = 0; i < points->len; i++) {
        const Sample *sample = points->pdata[i];
        double *row = rows + (gsize)i * WIDTH;
        for (int f = 0; f < FEATURE_COUNT; f++)
            row[f] = (sample->features.of[f] - scales[f].mean) * scales[f].factor;
        row[FEATURE_COUNT] = 1;
        labels[i] = sample->used;
    }
    logistic_fit(rows, labels, points->len, WIDTH, COST, weights);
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
    double weights[WIDTH];
    solve(points, scales, weights);
    model->bias = weights[FEATURE_COUNT];
    for (int f = 0; f < FEATURE_COUNT; f++) {
        model->weights[f] = weights[f] * scales[f].factor;
        model->bias -= model->weights[f] * scales[f].mean;
    }
    return TRUE;
}
