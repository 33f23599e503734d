#include "tools/train/evaluate.h"

#include <math.h>

enum {
    FOLDS = 10
};

/* The logits of the left-out samples. Copies of the used ones are implied. */
typedef struct {
    GArray *used;
    GArray *unused;
} Scores;

static void add_scores(Scores *scores, const Example *example, const Model *model) {
    for (guint i = 0; i < example->samples->len; i++) {
        const Sample *sample = &g_array_index(example->samples, Sample, i);
        double logit = model_logit(model, &sample->features);
        g_array_append_val(sample->used ? scores->used : scores->unused, logit);
    }
}

static guint count_positive(const GArray *logits) {
    guint count = 0;
    for (guint i = 0; i < logits->len; i++)
        count += g_array_index(logits, double, i) > 0;
    return count;
}

/* The chance that a used sample scores above an unused one. */
static double area_under_curve(const Scores *scores) {
    double wins = 0;
    for (guint i = 0; i < scores->used->len; i++) {
        for (guint j = 0; j < scores->unused->len; j++) {
            double lead = g_array_index(scores->used, double, i) - g_array_index(scores->unused, double, j);
            wins += (lead > 0) + (lead >= 0);
        }
    }
    return wins / 2 / scores->used->len / scores->unused->len;
}

static CrossValidation measure(const Scores *scores, guint folds) {
    double positives = (double)scores->used->len * POSITIVE_COPIES;
    double hits = (double)count_positive(scores->used) * POSITIVE_COPIES;
    double false_alarms = count_positive(scores->unused);
    return (CrossValidation){
        .folds = folds,
        .accuracy = (hits + scores->unused->len - false_alarms) / (positives + scores->unused->len),
        .precision = hits / MAX(hits + false_alarms, 1),
        .recall = hits / positives,
        .area = area_under_curve(scores),
    };
}

static GPtrArray *shuffled(const GPtrArray *examples, guint32 seed) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    GPtrArray *order = g_ptr_array_new();
    for (guint i = 0; i < examples->len; i++)
        g_ptr_array_insert(order, g_rand_int_range(random, 0, (gint32)i + 1), examples->pdata[i]);
    return order;
}

CrossValidation cross_validate(const GPtrArray *examples, const FitOptions *options, guint32 seed) {
    g_autoptr(GPtrArray) order = shuffled(examples, seed);
    g_autoptr(GArray) used = g_array_new(FALSE, FALSE, sizeof(double));
    g_autoptr(GArray) unused = g_array_new(FALSE, FALSE, sizeof(double));
    Scores scores = {used, unused};
    guint folds = MIN(FOLDS, order->len);
    for (guint fold = 0; fold < folds; fold++) {
        g_autoptr(GPtrArray) others = g_ptr_array_new();
        for (guint i = 0; i < order->len; i++)
            if (i % folds != fold)
                g_ptr_array_add(others, order->pdata[i]);
        Model model;
        if (!fit_model(others, options, &model))
            return (CrossValidation){0};
        for (guint i = fold; i < order->len; i += folds)
            add_scores(&scores, order->pdata[i], &model);
    }
    return folds ? measure(&scores, folds) : (CrossValidation){0};
}

Standing standing_of(const Example *example, const Model *model, gboolean own_kind) {
    const Sample *samples = (const Sample *)example->samples->data;
    double best = -INFINITY;
    SampleKind kind = 0;
    for (guint i = 0; i < example->samples->len; i++) {
        if (samples[i].used && model_logit(model, &samples[i].features) > best) {
            best = model_logit(model, &samples[i].features);
            kind = samples[i].kind;
        }
    }
    Standing place = {0};
    for (guint i = 0; i < example->samples->len; i++) {
        if (own_kind && samples[i].kind != kind)
            continue;
        double logit = model_logit(model, &samples[i].features);
        place.ahead += logit > best;
        place.tied += logit == best;
        place.used += logit == best && samples[i].used;
    }
    return place;
}

double standing_rank(Standing place) {
    return place.ahead + (double)(place.tied + 1) / (place.used + 1);
}

double standing_chance_within(Standing place, guint top) {
    double missed = 1;
    for (guint drawn = 0; place.ahead + drawn < top && drawn < place.tied && missed > 0; drawn++)
        missed *= (double)(place.tied - place.used - drawn) / (place.tied - drawn);
    return 1 - missed;
}
