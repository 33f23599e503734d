#include "train/edit_fit.h"

#include "base/error.h"
#include "corpus/columns.h"
#include "train/logistic.h"

#include <math.h>

/* The pairs of one fix are far from independent, so the ridge is strong. */
#define COST 0.1

#define WIDTH (MANNER_COUNT * TRAIT_COUNT)

static const Traits *traits_at(const EditExample *example, guint index) {
    return &g_array_index(example->traits, Traits, index);
}

/* Each row is the developer's edit less a rival, and every other one is turned round to give both labels. */
static void add_pairs(const EditExample *example, Trait without, GArray *rows, GArray *labels) {
    for (guint i = 1; i < example->traits->len; i++) {
        gboolean label = labels->len % 2 == 0;
        double row[MANNER_COUNT][TRAIT_COUNT] = {0};
        const Traits *first = traits_at(example, label ? 0 : i);
        const Traits *second = traits_at(example, label ? i : 0);
        for (Trait trait = 0; trait < TRAIT_COUNT; trait++) {
            if (trait == without)
                continue;
            row[first->manner][trait] += first->of[trait];
            row[second->manner][trait] -= second->of[trait];
        }
        g_array_append_vals(rows, row, WIDTH);
        g_array_append_val(labels, label);
    }
}

/* NULL if there is too little to learn from. `without` is TRAIT_COUNT for none. */
static EditModel *fit(const GPtrArray *examples, const char *except_project, Trait without) {
    g_autoptr(EditModel) model = edit_model_new();
    g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(double));
    g_autoptr(GArray) labels = g_array_new(FALSE, FALSE, sizeof(gboolean));
    for (guint i = 0; i < examples->len; i++) {
        const EditExample *example = g_ptr_array_index(examples, i);
        if (g_strcmp0(example->project, except_project) == 0)
            continue;
        for (guint k = 0; k < example->offered->len; k++)
            edit_model_form(model, g_ptr_array_index(example->offered, k))->offered++;
        edit_model_form(model, example->chosen)->chosen++;
        add_pairs(example, without, rows, labels);
    }
    if (labels->len < 2)
        return NULL;
    logistic_fit((const double *)rows->data, (const gboolean *)labels->data, labels->len, WIDTH, COST,
                 (double *)model->weights);
    return g_steal_pointer(&model);
}

/* How the pairs of one project's fixes and their rivals fare under a model of the other projects. */
typedef struct {
    guint fixes;
    guint pairs;
    double won;
    double loss; /* logistic, summed */
} Score;

static void score_project(const GPtrArray *examples, const char *project, Trait without, Score *score) {
    g_autoptr(EditModel) model = fit(examples, project, without);
    for (guint i = 0; i < examples->len; i++) {
        const EditExample *example = g_ptr_array_index(examples, i);
        if (!g_str_equal(example->project, project))
            continue;
        score->fixes++;
        for (guint k = 1; model && k < example->traits->len; k++, score->pairs++) {
            double lead = edit_model_logit(model, traits_at(example, 0)) -
                          edit_model_logit(model, traits_at(example, k));
            score->won += lead > 0 ? 1 : lead < 0 ? 0 : 0.5;
            score->loss += log1p(exp(-lead));
        }
    }
}

static json_t *check_project(const GPtrArray *examples, const char *project) {
    Score score = {0};
    score_project(examples, project, TRAIT_COUNT, &score);
    return json_pack("{ss si so*}", "project", project, "fixes", score.fixes, "pairs_won",
                     score.pairs ? json_real(score.won / score.pairs) : NULL);
}

static json_t *ablate(const GPtrArray *examples, const GPtrArray *projects) {
    json_t *rows = json_array();
    for (Trait without = TRAIT_COUNT; without > TRAIT_MANNER; without--) {
        Score score = {0};
        for (guint i = 0; i < projects->len; i++)
            score_project(examples, g_ptr_array_index(projects, i), without, &score);
        json_array_insert_new(rows, without < TRAIT_COUNT,
                              json_pack("{ss sf sf}", "without",
                                        without < TRAIT_COUNT ? TRAIT_NAMES[without] : "nothing", "pairs_won",
                                        score.won / MAX(score.pairs, 1), "loss",
                                        score.loss / MAX(score.pairs, 1)));
    }
    return rows;
}

EditModel *edit_training_run(const GPtrArray *table, char *const *left_out, gboolean ablates, json_t *summary,
                             GError **error) {
    g_autoptr(GPtrArray) examples = g_ptr_array_new();
    g_autoptr(GPtrArray) projects = g_ptr_array_new();
    for (guint i = 0; i < table->len; i++) {
        EditExample *example = g_ptr_array_index(table, i);
        if (left_out && g_strv_contains((const char *const *)left_out, example->project))
            continue;
        g_ptr_array_add(examples, example);
        if (!g_ptr_array_find_with_equal_func(projects, example->project, g_str_equal, NULL))
            g_ptr_array_add(projects, example->project);
    }
    EditModel *model = fit(examples, NULL, TRAIT_COUNT);
    if (!model) {
        fail(error, ERROR_USAGE,
             "the schemas make too few of these fixes to learn from. Give more, and see why each is skipped "
             "with --verbose");
        return NULL;
    }
    json_t *checks = json_array();
    for (guint i = 0; i < projects->len; i++)
        json_array_append_new(checks, check_project(examples, g_ptr_array_index(projects, i)));
    json_object_set_new(summary, "fixes", json_integer(examples->len));
    json_object_set_new(summary, "projects", checks);
    if (ablates)
        json_object_set_new(summary, "ablation", ablate(examples, projects));
    return model;
}

char *edit_training_text(json_t *summary) {
    GString *text = g_string_new(NULL);
    g_string_printf(text, "Learned from %" G_GINT64_FORMAT " fixes.\n", json_get_int(summary, "fixes"));
    const char *reason = NULL;
    json_t *value = NULL;
    json_object_foreach(json_object_get(summary, "skipped"), reason, value) g_string_append_printf(
        text, "Skipped %" JSON_INTEGER_FORMAT ": %s.\n", json_integer_value(value), reason);
    g_string_append(
        text,
        "\nHow often the developer's edit outranks a rival of its form, by a model of the other projects:\n");
    g_autoptr(GString) rows = g_string_new("project\tfixes\twon\n");
    size_t index = 0;
    json_array_foreach(json_object_get(summary, "projects"), index, value) {
        const json_t *won = json_object_get(value, "pairs_won");
        g_string_append_printf(rows, "%s\t%" G_GINT64_FORMAT "\t", json_get_string(value, "project"),
                               json_get_int(value, "fixes"));
        g_string_append_printf(rows, won ? "%.1f%%\n" : "-\n", 100 * json_number_value(won));
    }
    columns_append(text, rows->str);
    g_string_assign(rows, "without\twon\tloss\n");
    json_array_foreach(json_object_get(summary, "ablation"), index, value)
        g_string_append_printf(rows, "%s\t%.2f%%\t%.4f\n", json_get_string(value, "without"),
                               100 * json_number_value(json_object_get(value, "pairs_won")),
                               json_number_value(json_object_get(value, "loss")));
    if (json_object_get(summary, "ablation"))
        columns_append(g_string_append(text, "\nThe same over all projects, without each trait in turn:\n"),
                       rows->str);
    return g_string_free(text, FALSE);
}
