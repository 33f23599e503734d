#include "score/weights.h"

#include "base/error.h"
#include "base/files.h"
#include "base/limits.h"
#include "features/families.h"
#include "score/stored.h"

#include <math.h>
#include <string.h>

static const StoredFormat FORMAT = {.kind = "weights",
                                    .version = 1,
                                    .limit = LIMIT_MODEL_BYTES,
                                    .remedy = "Start from a copy of the shipped default.weights"};

/* Sums of such numbers stay within what exp() can take. */
#define LARGEST 100

static const struct {
    const char *name;
    double least, most;
} PARAMETERS[PARAMETER_COUNT] = {
    [PARAMETER_LEAST_SCORE] = {"least-score", -LARGEST, LARGEST},
    [PARAMETER_LEAST_LONG_SHOT] = {"least-long-shot", -LARGEST, LARGEST},
    [PARAMETER_LEAST_COSTLY] = {"least-costly", -LARGEST, LARGEST},
    [PARAMETER_CONVINCING] = {"convincing", -LARGEST, LARGEST},
    [PARAMETER_UNSEEN_FIX] = {"unseen-fix", -LARGEST, LARGEST},
    [PARAMETER_RIVAL_MARGIN] = {"rival-margin", 0, LARGEST},
    [PARAMETER_NEAR_RIVALS] = {"near-rivals", 0.01, LARGEST},
    [PARAMETER_FAR_RIVALS] = {"far-rivals", 0.01, LARGEST},
    [PARAMETER_TEMPERATURE] = {"temperature", 1, LARGEST},
    [PARAMETER_CHANGE_UNSEEN_FIX] = {"change-unseen-fix", -LARGEST, LARGEST},
    [PARAMETER_CHANGE_NEAR_RIVALS] = {"change-near-rivals", 0.01, LARGEST},
    [PARAMETER_CHANGE_FAR_RIVALS] = {"change-far-rivals", 0.01, LARGEST},
    [PARAMETER_CHANGE_TEMPERATURE] = {"change-temperature", 0.01, LARGEST},
    [PARAMETER_LEAST_CONFIDENCE] = {"least-confidence", 0, 1},
    [PARAMETER_HEADER_OF_SUSPECT] = {"header-of-suspect", -LARGEST, LARGEST},
    [PARAMETER_INDEPENDENCE] = {"independence", 0, 1},
    [PARAMETER_MOST_INDEPENDENT_TESTS] = {"most-independent-tests", 1, LARGEST},
    [PARAMETER_REPORT_WORDS] = {"report-words", -LARGEST, LARGEST},
    [PARAMETER_CALL_ARGUMENT] = {"call-argument", -LARGEST, LARGEST},
    [PARAMETER_FORM_CHOSEN] = {"form-chosen", 1.0 / LARGEST, 1},
    [PARAMETER_FORM_OFFERED] = {"form-offered", 1, LARGEST},
};

Parameter parameter_named(const char *name) {
    Parameter parameter = 0;
    while (parameter < PARAMETER_COUNT && !g_str_equal(name, PARAMETERS[parameter].name))
        parameter++;
    return parameter;
}

static const char *read_parameter(Weights *weights, const char *name, double value) {
    Parameter parameter = parameter_named(name);
    if (parameter == PARAMETER_COUNT)
        return "this jelixir has no such parameter";
    if (!isnan(weights->parameters[parameter]))
        return "the parameter is given twice";
    weights->parameters[parameter] = value;
    return value < PARAMETERS[parameter].least || value > PARAMETERS[parameter].most
               ? "the parameter is out of range"
               : NULL;
}

static const char *read_line(GStrv fields, gpointer data) {
    Weights *weights = data;
    double value = 0;
    if (g_strv_length(fields) != 3 || !stored_number(fields[2], &value) || fabs(value) > LARGEST)
        return "expected \"feature\" or \"parameter\", a name, and a number from -100 to 100";
    if (g_str_equal(fields[0], "parameter"))
        return read_parameter(weights, fields[1], value);
    const Feature *feature = g_str_equal(fields[0], "feature") ? feature_named(fields[1]) : NULL;
    if (!feature)
        return "this jelixir has no such feature";
    return g_hash_table_insert(weights->by_feature, (gpointer)feature, g_memdup2(&value, sizeof value))
               ? NULL
               : "the weight is given twice";
}

static Weights *weights_new(void) {
    Weights *weights = g_new(Weights, 1);
    weights->by_feature = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    for (Parameter parameter = 0; parameter < PARAMETER_COUNT; parameter++)
        weights->parameters[parameter] = NAN;
    return weights;
}

Weights *weights_read(const char *path, GError **error) {
    g_autofree char *file = path ? g_strdup(path) : installed_file("default.weights", error);
    g_autoptr(Weights) weights = weights_new();
    if (!file || !stored_read(file, &FORMAT, read_line, weights, error))
        return NULL;
    /* A file may lack these, and then scores and prints as if they did not exist. */
    for (Parameter parameter = PARAMETER_NEAR_RIVALS; parameter <= PARAMETER_LEAST_CONFIDENCE; parameter++)
        if (isnan(weights->parameters[parameter]))
            weights->parameters[parameter] =
                parameter != PARAMETER_LEAST_CONFIDENCE && parameter != PARAMETER_CHANGE_UNSEEN_FIX;
    if (isnan(weights->parameters[PARAMETER_LEAST_COSTLY]))
        weights->parameters[PARAMETER_LEAST_COSTLY] = weights->parameters[PARAMETER_LEAST_SCORE];
    for (Parameter parameter = 0; parameter < PARAMETER_COUNT; parameter++) {
        if (isnan(weights->parameters[parameter])) {
            fail(error, ERROR_USAGE, "%s lacks the parameter %s. %s.", file, PARAMETERS[parameter].name,
                 FORMAT.remedy);
            return NULL;
        }
    }
    return g_steal_pointer(&weights);
}

static void append_line(GString *body, const char *kind, const char *name, double value) {
    g_string_append_printf(body, "%s\t%s", kind, name);
    stored_append_number(body, value);
    g_string_append_c(body, '\n');
}

gboolean weights_write(const char *path, const Weights *weights, GError **error) {
    g_autoptr(GString) body = g_string_new(NULL);
    for (const Family *const *family = FAMILIES; *family; family++)
        for (const Feature *feature = (*family)->features; feature->name; feature++)
            if (weights_of(weights, feature) != 0)
                append_line(body, "feature", feature->name, weights_of(weights, feature));
    for (Parameter parameter = 0; parameter < PARAMETER_COUNT; parameter++)
        append_line(body, "parameter", PARAMETERS[parameter].name, weights->parameters[parameter]);
    return stored_write(path, &FORMAT, body->str, error);
}

Weights *weights_copy(const Weights *weights) {
    Weights *copy = weights_new();
    GHashTableIter each;
    gpointer feature = NULL;
    for (g_hash_table_iter_init(&each, weights->by_feature); g_hash_table_iter_next(&each, &feature, NULL);)
        weights_set(copy, feature, weights_of(weights, feature));
    memcpy(copy->parameters, weights->parameters, sizeof copy->parameters);
    return copy;
}

void weights_set(Weights *weights, const Feature *feature, double weight) {
    weight = CLAMP(weight, -LARGEST, LARGEST);
    g_hash_table_insert(weights->by_feature, (gpointer)feature, g_memdup2(&weight, sizeof weight));
}

void weights_set_parameter(Weights *weights, Parameter parameter, double value) {
    weights->parameters[parameter] = CLAMP(value, PARAMETERS[parameter].least, PARAMETERS[parameter].most);
}

void weights_free(Weights *weights) {
    g_hash_table_unref(weights->by_feature);
    g_free(weights);
}

double weights_of(const Weights *weights, const Feature *feature) {
    const double *weight = g_hash_table_lookup(weights->by_feature, feature);
    return weight ? *weight : 0;
}

double weights_sum(const Weights *weights, const Features *features) {
    double sum = 0;
    for (guint i = 0; i < features->count; i++)
        sum += weights_of(weights, features->values[i].feature) * features->values[i].value;
    return sum;
}
