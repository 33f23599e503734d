#include "tools/train/edit_training.h"

#include "base/error.h"
#include "corpus/columns.h"
#include "tools/train/edit_fit.h"

/* The projects are dealt into so many groups, and each group is left out in turn. */
#define FOLDS 3

#define TOP 10

typedef struct {
    guint fixes;
    guint in_top;
    double won; /* the share of its rivals that a fix outranks, summed */
    double loss;
} Score;

/* The rank is an estimate, from the rivals that were drawn. */
static void score_fix(const EditModel *model, const EditExample *example, Score *score) {
    double rivals = 0;
    double ahead = 0;
    double own = 0;
    for (guint i = 0; i < example->faulty->len; i++) {
        const EditRow *row = &g_array_index(example->faulty, EditRow, i);
        double logit =
            edit_model_logit(model, g_hash_table_lookup(model->forms, row->form), &row->edit_features);
        own = i == 0 ? logit : own;
        rivals += i == 0 ? 0 : row->stands_for;
        ahead += i == 0 || logit < own ? 0 : logit > own ? row->stands_for : row->stands_for / 2.0;
    }
    score->fixes++;
    score->in_top += ahead < TOP;
    score->won += 1 - ahead / MAX(rivals, 1);
}

static guint project_index(GPtrArray *projects, const EditExample *example) {
    guint index = 0;
    g_ptr_array_find_with_equal_func(projects, example->project, g_str_equal, &index);
    return index;
}

/* Adds to the score of each project, and if there is `by_omission`, to that of each thing left out. */
static void validate_fold(const GPtrArray *examples, FormPrior prior, GPtrArray *projects, guint fold,
                          Score *by_project, Score *by_omission) {
    g_autoptr(GPtrArray) seen = g_ptr_array_new();
    g_autoptr(GPtrArray) unseen = g_ptr_array_new();
    for (guint i = 0; i < examples->len; i++)
        g_ptr_array_add(project_index(projects, examples->pdata[i]) % FOLDS == fold ? unseen : seen,
                        examples->pdata[i]);
    g_autoptr(EditModel) whole = edit_model_fit(seen, prior, WITHOUT_NOTHING, NULL);
    for (guint i = 0; i < unseen->len; i++)
        score_fix(whole, unseen->pdata[i], &by_project[project_index(projects, unseen->pdata[i])]);
    for (guint without = EDIT_ACTION + 1; by_omission && without <= WITHOUT_NOTHING; without++) {
        g_autoptr(EditModel) model =
            edit_model_fit(seen, prior, without, without == WITHOUT_NETWORK ? NULL : whole);
        by_omission[without].loss += edit_model_loss(model, unseen);
        for (guint i = 0; i < unseen->len; i++)
            score_fix(model, unseen->pdata[i], &by_omission[without]);
    }
}

static json_t *ablation_json(const Score *by_omission) {
    static const char *const OTHERS[] = {"settings", "outlines", "network", "nothing"};
    json_t *rows = json_array();
    for (guint without = WITHOUT_NOTHING; without > EDIT_ACTION; without--) {
        const Score *score = &by_omission[without];
        json_array_insert_new(rows, without < WITHOUT_NOTHING,
                              json_pack("{ss sf sf}", "without",
                                        without < EDIT_FEATURE_COUNT ? EDIT_FEATURE_NAMES[without]
                                                                     : OTHERS[without - EDIT_FEATURE_COUNT],
                                        "pairs_won", score->won / MAX(score->fixes, 1), "loss",
                                        score->loss / MAX(score->fixes, 1)));
    }
    return rows;
}

static void validate(const GPtrArray *examples, FormPrior prior, GPtrArray *projects, gboolean ablates,
                     json_t *summary) {
    g_autofree Score *by_project = g_new0(Score, projects->len);
    Score by_omission[WITHOUT_NOTHING + 1] = {0};
    for (guint fold = 0; projects->len > 1 && fold < MIN(FOLDS, projects->len); fold++)
        validate_fold(examples, prior, projects, fold, by_project, ablates ? by_omission : NULL);
    json_t *checks = json_array();
    for (guint i = 0; i < projects->len; i++) {
        const Score *score = &by_project[i];
        json_array_append_new(
            checks, json_pack("{ss si so* so*}", "project", projects->pdata[i], "fixes",
                              projects->len > 1 ? score->fixes : examples->len, "pairs_won",
                              score->fixes ? json_real(score->won / score->fixes) : NULL, "top_ten",
                              score->fixes ? json_real((double)score->in_top / score->fixes) : NULL));
    }
    json_object_set_new(summary, "projects", checks);
    if (ablates)
        json_object_set_new(summary, "ablation", ablation_json(by_omission));
}

/* The shipped table of a release had these too, so a script may leave them out. */
static const char *const FORMER_PROJECTS[] = {"Camel", "JGraphT", "JTS", "ZXing", NULL};

static gboolean is_of_project(gconstpointer example, gconstpointer name) {
    return g_str_equal(((const EditExample *)example)->project, name);
}

EditModel *edit_training_run(const GPtrArray *table, FormPrior prior, char *const *left_out, gboolean ablates,
                             json_t *summary, GError **error) {
    g_autoptr(GPtrArray) examples = g_ptr_array_new();
    g_autoptr(GPtrArray) projects = g_ptr_array_new();
    guint rivals = 0;
    for (char *const *name = left_out; name && *name; name++) {
        if (!g_ptr_array_find_with_equal_func((GPtrArray *)table, *name, is_of_project, NULL) &&
            !g_strv_contains(FORMER_PROJECTS, *name)) {
            fail(error, ERROR_USAGE, "no fix is of the project '%s'. Correct --leave-out.", *name);
            return NULL;
        }
    }
    for (guint i = 0; i < table->len; i++) {
        EditExample *example = g_ptr_array_index(table, i);
        if (left_out && g_strv_contains((const char *const *)left_out, example->project))
            continue;
        if (example->faulty->len == 0)
            continue;
        g_ptr_array_add(examples, example);
        rivals += example->faulty->len - 1;
        if (!g_ptr_array_find_with_equal_func(projects, example->project, g_str_equal, NULL))
            g_ptr_array_add(projects, example->project);
    }
    if (rivals < 2) {
        fail(error, ERROR_USAGE,
             "the schemas make too few of these fixes to learn from. Give more, and see why each is skipped "
             "with --verbose");
        return NULL;
    }
    json_object_set_new(summary, "fixes", json_integer(examples->len));
    validate(examples, prior, projects, ablates, summary);
    return edit_model_fit(examples, prior, WITHOUT_NOTHING, NULL);
}

char *edit_training_text(json_t *summary) {
    GString *text = g_string_new(NULL);
    g_string_printf(text, "Learned from %" G_GINT64_FORMAT " fixes.\n", json_get_int(summary, "fixes"));
    json_t *value = NULL;
    skipped_append(text, json_object_get(summary, "skipped"));
    g_string_append(text, "\nHow often the developer's edit outranks a rival, and is in the top ten, by a "
                          "model of other projects:\n");
    g_autoptr(GString) rows = g_string_new("project\tfixes\twon\ttop ten\n");
    size_t index = 0;
    json_array_foreach(json_object_get(summary, "projects"), index, value) {
        const json_t *won = json_object_get(value, "pairs_won");
        g_string_append_printf(rows, "%s\t%" G_GINT64_FORMAT "\t", json_get_string(value, "project"),
                               json_get_int(value, "fixes"));
        g_string_append_printf(rows, won ? "%.1f%%\t%.0f%%\n" : "-\t-\n", 100 * json_number_value(won),
                               100 * json_number_value(json_object_get(value, "top_ten")));
    }
    columns_append(text, rows->str);
    g_string_assign(rows, "without\twon\tloss\n");
    json_array_foreach(json_object_get(summary, "ablation"), index, value)
        g_string_append_printf(rows, "%s\t%.2f%%\t%.4f\n", json_get_string(value, "without"),
                               100 * json_number_value(json_object_get(value, "pairs_won")),
                               json_number_value(json_object_get(value, "loss")));
    if (json_object_get(summary, "ablation"))
        columns_append(g_string_append(text, "\nThe same over all projects, without each feature in turn:\n"),
                       rows->str);
    return g_string_free(text, FALSE);
}
