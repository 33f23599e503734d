#include "tools/train/training.h"

#include "base/error.h"
#include "tools/train/evaluate.h"
#include "tools/train/ranks.h"

static gboolean check_left_out(const Table *table, const char *project, GError **error) {
    for (guint i = 0; i < table->examples->len; i++)
        if (g_str_equal(((const Example *)table->examples->pdata[i])->project, project))
            return TRUE;
    return fail(error, ERROR_USAGE, "no usable fix is of a project called '%s'. Correct --leave-out.",
                project);
}

static GPtrArray *examples_taking_part(const Table *table, GStrv left_out, GError **error) {
    g_autoptr(GPtrArray) examples = g_ptr_array_new();
    g_ptr_array_extend(examples, table->examples, NULL, NULL);
    for (; left_out && *left_out; left_out++) {
        g_autofree char *project = table_spelling(*left_out);
        if (!check_left_out(table, project, error))
            return NULL;
        g_autoptr(GPtrArray) all = examples;
        examples = examples_outside(all, project);
    }
    return g_steal_pointer(&examples);
}

static json_t *weights_of(const Model *model, const FitOptions *options) {
    json_t *weights = json_pack("{sf}", "bias", model->bias);
    for (PaperFeature feature = 0; feature < PAPER_FEATURE_COUNT; feature++)
        if (!options->without[feature])
            json_object_set_new(weights, paper_feature_name(feature), json_real(model->weights[feature]));
    return weights;
}

static json_t *validation_of(const GPtrArray *examples, const TrainOptions *options) {
    CrossValidation result = cross_validate(examples, &options->fit, options->seed);
    if (result.folds == 0)
        return json_null();
    return json_pack("{si sf sf sf sf}", "folds", result.folds, "accuracy", result.accuracy, "precision",
                     result.precision, "recall", result.recall, "auc", result.area);
}

static gboolean add_ranks(const Table *table, const GPtrArray *balanced, const TrainOptions *options,
                          json_t *summary, GError **error) {
    if (!table->whole)
        return fail(error, ERROR_USAGE,
                    "--ranks needs whole pools, and this table is balanced. Save one with --whole-pools.");
    json_t *ranks = ranks_measure(table->examples, balanced, &options->fit, error);
    return ranks && json_object_set_new(summary, "ranks", ranks) == 0;
}

static gboolean fail_for_lack_of_fixes(json_t *summary, GError **error) {
    g_autoptr(GString) reasons = g_string_new(NULL);
    const char *reason = NULL;
    const json_t *count = NULL;
    json_object_foreach(json_object_get(summary, "skipped"), reason, count) {
        g_string_append_printf(reasons, "; %.0f skipped because %s", json_number_value(count), reason);
    }
    return fail(error, ERROR_USAGE, "there is no fix to learn from%s. Give more fixes, or widen --grep.",
                reasons->str);
}

gboolean training_run(const Table *table, const TrainOptions *options, Model *model, json_t *summary,
                      GError **error) {
    g_autoptr(Table) balanced = table_balance(table, options->seed);
    g_autoptr(GPtrArray) examples = examples_taking_part(balanced, options->left_out, error);
    if (!examples)
        return FALSE;
    if (!fit_model(examples, &options->fit, model))
        return fail_for_lack_of_fixes(summary, error);
    json_object_update_new(summary,
                           json_pack("{si si so so}", "fixes", examples->len, "points",
                                     fit_count_points(examples), "weights", weights_of(model, &options->fit),
                                     "cross_validation", validation_of(examples, options)));
    return !options->ranks || add_ranks(table, examples, options, summary, error);
}
