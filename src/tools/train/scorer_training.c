#include "tools/train/scorer_training.h"

#include "base/error.h"
#include "corpus/columns.h"
#include "features/families.h"
#include "tools/train/replay.h"
#include "tools/train/scorer_fit.h"

enum {
    FOLDS = 5, /* of the bugs, if they are all of one project */
    BINS = 5,  /* of scores */
};

static json_t *counts_new(void) {
    return json_pack("{si si si si si si}", "bugs", 0, "with_correct_patch", 0, "correct_at_rank_one", 0,
                     "printed", 0, "correct", 0, "unlabelled", 0);
}

static json_t *outcome_new(void) {
    json_t *bins = json_array();
    for (int i = 0; i < BINS; i++)
        json_array_append_new(bins, json_pack("{sf sf si si sf}", "from", (double)i / BINS, "to",
                                              (double)(i + 1) / BINS, "first_patches", 0, "correct", 0,
                                              "expected", 0.0));
    return json_pack("{s{} so so sf}", "projects", "total", counts_new(), "calibration", bins, "log_loss",
                     0.0);
}

static void count_replay(json_t *counts, const Run *run, const Replay *replay) {
    gboolean has_correct = FALSE;
    for (guint i = 0; i < run->patches->len; i++)
        has_correct |= g_array_index(run->patches, PatchRow, i).label == LABEL_CORRECT;
    json_count(counts, "bugs");
    if (has_correct)
        json_count(counts, "with_correct_patch");
    if (replay->best && replay->best->label == LABEL_CORRECT)
        json_count(counts, "correct_at_rank_one");
    if (replay->printed)
        json_count(counts, "printed");
    if (replay->printed && replay->printed->label != LABEL_WRONG)
        json_count(counts, replay->printed->label == LABEL_CORRECT ? "correct" : "unlabelled");
}

static void add_replay(json_t *outcome, const Run *run, const Weights *weights) {
    Replay replay = replay_run(run, weights);
    json_t *projects = json_object_get(outcome, "projects");
    if (!json_object_get(projects, run->project))
        json_object_set_new(projects, run->project, counts_new());
    count_replay(json_object_get(projects, run->project), run, &replay);
    count_replay(json_object_get(outcome, "total"), run, &replay);
    if (!replay.first)
        return;
    json_t *bin =
        json_array_get(json_object_get(outcome, "calibration"), MIN((int)(replay.score * BINS), BINS - 1));
    json_t *expected = json_object_get(bin, "expected");
    json_real_set(expected, json_real_value(expected) + replay.score);
    json_t *loss = json_object_get(outcome, "log_loss");
    json_real_set(loss, json_real_value(loss) + replay.loss);
    json_count(bin, "first_patches");
    if (replay.first->label == LABEL_CORRECT)
        json_count(bin, "correct");
}

/* The fold of each run, for g_free. Sets `count` to the number of projects. */
static guint *folds_by_project(const GPtrArray *runs, guint *count) {
    g_autoptr(GPtrArray) projects = g_ptr_array_new();
    guint *folds = g_new0(guint, runs->len);
    for (guint i = 0; i < runs->len; i++) {
        char *project = ((const Run *)runs->pdata[i])->project;
        folds[i] = projects->len;
        if (!g_ptr_array_find_with_equal_func(projects, project, g_str_equal, &folds[i]))
            g_ptr_array_add(projects, project);
    }
    *count = projects->len;
    return folds;
}

static void cross_validate(const GPtrArray *runs, const Weights *start, const ScorerFitting *how,
                           json_t *summary) {
    guint count = 0;
    g_autofree guint *folds = folds_by_project(runs, &count);
    gboolean by_project = count > 1;
    for (guint i = 0; !by_project && i < runs->len; i++)
        folds[i] = i % FOLDS;
    json_t *outcome = outcome_new();
    for (guint fold = 0; fold < (by_project ? count : FOLDS); fold++) {
        g_autoptr(GPtrArray) others = g_ptr_array_new();
        for (guint i = 0; i < runs->len; i++)
            if (folds[i] != fold)
                g_ptr_array_add(others, runs->pdata[i]);
        g_autoptr(Weights) weights = scorer_fit(others, start, how);
        for (guint i = 0; i < runs->len; i++)
            if (folds[i] == fold)
                add_replay(outcome, runs->pdata[i], weights);
    }
    json_object_update_new(
        summary, json_pack("{ss so}", "left_out", by_project ? "projects" : "bugs", "fitted", outcome));
}

/* Unless `parameters` is NULL, the names may be of those too. */
static GPtrArray *features_named(char *const *names, ParameterSet *parameters, GError **error) {
    g_autoptr(GPtrArray) features = g_ptr_array_new();
    for (; names && *names; names++) {
        Parameter parameter = parameter_named(*names);
        if (parameters && calibrated_parameters() >> parameter & 1) {
            *parameters |= 1U << parameter;
            continue;
        }
        if (!feature_named(*names)) {
            fail(error, ERROR_USAGE, "the scorer has no feature '%s'. Use a name from the weights file.",
                 *names);
            return NULL;
        }
        g_ptr_array_add(features, (gpointer)feature_named(*names));
    }
    return g_steal_pointer(&features);
}

static GPtrArray *runs_but_for(const GPtrArray *table, char *const *left_out, GError **error) {
    g_autoptr(GPtrArray) runs = g_ptr_array_new();
    g_ptr_array_extend(runs, (GPtrArray *)table, NULL, NULL);
    for (; left_out && *left_out; left_out++) {
        gboolean is_known = FALSE;
        for (guint i = 0; i < table->len; i++) {
            if (g_str_equal(((const Run *)table->pdata[i])->project, *left_out)) {
                is_known = TRUE;
                g_ptr_array_remove(runs, table->pdata[i]);
            }
        }
        if (!is_known) {
            fail(error, ERROR_USAGE, "no run is of the project '%s'. Correct --leave-out.", *left_out);
            return NULL;
        }
    }
    if (runs->len == 0)
        fail(error, ERROR_USAGE,
             "there is no recorded run to learn from. Make some with 'jelixir bench MANIFEST -- --record'.");
    return runs->len ? g_steal_pointer(&runs) : NULL;
}

Weights *scorer_training_run(const GPtrArray *table, const Weights *start, const ScorerTraining *training,
                             json_t *summary, GError **error) {
    g_autoptr(GPtrArray) unused = features_named(training->without, NULL, error);
    gboolean fits_all = !training->only || !*training->only;
    ParameterSet parameters = fits_all ? calibrated_parameters() : 0;
    g_autoptr(GPtrArray) only = unused ? features_named(training->only, &parameters, error) : NULL;
    g_autoptr(GPtrArray) runs = only ? runs_but_for(table, training->left_out, error) : NULL;
    if (!runs)
        return NULL;
    json_t *given = outcome_new();
    for (guint i = 0; i < runs->len; i++)
        add_replay(given, runs->pdata[i], start);
    json_object_set_new(summary, "given", given);
    g_autoptr(Weights) reduced = weights_copy(start);
    for (guint i = 0; i < unused->len; i++)
        weights_set(reduced, unused->pdata[i], 0);
    ScorerFitting how = {unused, fits_all ? NULL : only, training->only_confidence, parameters};
    cross_validate(runs, reduced, &how, summary);
    return scorer_fit(runs, reduced, &how);
}

static void append_counts(GString *rows, const char *name, const json_t *counts) {
    static const char *const MEMBERS[] = {"bugs",    "with_correct_patch", "correct_at_rank_one", "printed",
                                          "correct", "unlabelled"};
    g_string_append_printf(rows, "\n%s", name);
    for (gsize i = 0; i < G_N_ELEMENTS(MEMBERS); i++)
        g_string_append_printf(rows, "\t%" G_GINT64_FORMAT, json_get_int(counts, MEMBERS[i]));
    double printed = (double)json_get_int(counts, "printed");
    if (printed > 0)
        g_string_append_printf(rows, "\t%.0f%%", 100 * (double)json_get_int(counts, "correct") / printed);
    else
        g_string_append(rows, "\t-");
}

static void append_calibration(GString *text, const json_t *fitted, const json_t *given) {
    g_autoptr(GString) rows =
        g_string_new("score\tpatches\texpected\tcorrect\tgiven: patches\texpected\tcorrect");
    for (size_t i = 0; i < BINS; i++) {
        g_string_append_printf(rows, "\n%.1f to %.1f", (double)i / BINS, (double)(i + 1) / BINS);
        const json_t *outcomes[] = {fitted, given};
        for (gsize k = 0; k < G_N_ELEMENTS(outcomes); k++) {
            const json_t *bin = json_array_get(json_object_get(outcomes[k], "calibration"), i);
            g_string_append_printf(
                rows, "\t%" G_GINT64_FORMAT "\t%.1f\t%" G_GINT64_FORMAT, json_get_int(bin, "first_patches"),
                json_real_value(json_object_get(bin, "expected")), json_get_int(bin, "correct"));
        }
    }
    columns_append(g_string_append_c(text, '\n'), rows->str);
}

char *scorer_training_text(json_t *summary) {
    GString *text = g_string_new(NULL);
    const json_t *fitted = json_object_get(summary, "fitted");
    const json_t *given = json_object_get(summary, "given");
    skipped_append(text, json_object_get(summary, "skipped"));
    g_string_append_printf(text,
                           "Each bug is replayed with weights that were fitted without %s.\n"
                           "An unlabelled patch counts as wrong.\n\n",
                           g_str_equal(json_get_string(summary, "left_out"), "projects")
                               ? "its project"
                               : "its fifth of the bugs");
    g_autoptr(GString) rows =
        g_string_new("project\tbugs\tany correct\tat rank one\tprinted\tcorrect\tunlabelled\tprecision");
    const char *project = NULL;
    const json_t *counts = NULL;
    json_object_foreach(json_object_get(fitted, "projects"), project, counts) {
        append_counts(rows, project, counts);
    }
    append_counts(rows, "total", json_object_get(fitted, "total"));
    append_counts(rows, "with the given weights", json_object_get(given, "total"));
    columns_append(text, rows->str);
    append_calibration(text, fitted, given);
    g_string_append_printf(
        text, "\nThe scores' total log loss is %.1f, and %.1f with the given weights. Lower is better.\n",
        json_real_value(json_object_get(fitted, "log_loss")),
        json_real_value(json_object_get(given, "log_loss")));
    return g_string_free(text, FALSE);
}
