#include "score/model.h"

#include "base/error.h"
#include "base/limits.h"
#include "score/stored.h"

static const StoredFormat FORMAT = {.kind = "model", .version = 1, .limit = LIMIT_MODEL_BYTES};

typedef struct {
    Model model;
    gboolean seen[PAPER_FEATURE_COUNT + 1]; /* the last is the bias */
} Reading;

static const char *read_weight(GStrv fields, gpointer data) {
    Reading *reading = data;
    double weight = 0;
    PaperFeature feature = PAPER_FEATURE_COUNT;
    if (g_strv_length(fields) != 2 || !stored_number(fields[1], &weight))
        return "expected a name and a number";
    if (!g_str_equal(fields[0], "bias") && !paper_feature_from_name(fields[0], &feature))
        return "this jelixir has no such feature";
    if (reading->seen[feature])
        return "the weight is given twice";
    reading->seen[feature] = TRUE;
    *(feature == PAPER_FEATURE_COUNT ? &reading->model.bias : &reading->model.weights[feature]) = weight;
    return NULL;
}

gboolean model_read(const char *path, Model *model, GError **error) {
    Reading reading = {0};
    if (!stored_read(path, &FORMAT, read_weight, &reading, error))
        return FALSE;
    if (!reading.seen[PAPER_FEATURE_COUNT])
        return fail(error, ERROR_USAGE,
                    "%s: the model is damaged: it has no bias. Make it again with jelixir train.", path);
    *model = reading.model;
    return TRUE;
}

static void append_weight(GString *body, const char *name, double weight) {
    g_string_append(body, name);
    stored_append_number(body, weight);
    g_string_append_c(body, '\n');
}

gboolean model_write(const char *path, const Model *model, GError **error) {
    g_autoptr(GString) body = g_string_new(NULL);
    append_weight(body, "bias", model->bias);
    for (PaperFeature feature = 0; feature < PAPER_FEATURE_COUNT; feature++)
        if (model->weights[feature] != 0)
            append_weight(body, paper_feature_name(feature), model->weights[feature]);
    return stored_write(path, &FORMAT, body->str, error);
}

double model_logit(const Model *model, const PaperFeatures *features) {
    double sum = model->bias;
    for (PaperFeature feature = 0; feature < PAPER_FEATURE_COUNT; feature++)
        sum += model->weights[feature] * features->of[feature];
    return sum;
}
