#include "tools/check/check.h"

#include "base/compare.h"
#include "corpus/columns.h"
#include "report/render.h"
#include "score/confidence.h"
#include "tools/check/weigh.h"
#include "validate/confirm.h"

#include <string.h>

typedef struct {
    const SearchInput *input;
    GMutex lock;
    GError *failure;
} Checking;

/* A diff may change a signature or a constant, so whatever names a changed class is compiled with it. */
static GStrv class_names(const Submission *submission) {
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    for (guint i = 0; i < submission->edits->len; i++) {
        g_autofree char *name = g_path_get_basename(g_array_index(submission->edits, Edit, i).source->path);
        name[strlen(name) - strlen(".java")] = '\0';
        g_strv_builder_add(names, name);
    }
    return g_strv_builder_end(names);
}

static void judge(gpointer item, gpointer data) {
    Submission *submission = item;
    Checking *checking = data;
    const Suite *suite = checking->input->suite;
    if (submission->outside)
        return;
    if (submission->edits->len == 0) {
        submission->judgement =
            (Judgement){.verdict = VERDICT_STILL_FAILS, .culprit = suite->failing->pdata[0]};
        return;
    }
    g_auto(GStrv) names = class_names(submission);
    g_autoptr(GError) error = NULL;
    observer_status(checking->input->observer, "%s", submission->name);
    confirm_patch(suite, &(PlainPatch){submission->edits, names}, &submission->judgement,
                  &submission->complaint, checking->input->deadline, &error);
    g_mutex_lock(&checking->lock);
    if (!checking->failure)
        checking->failure = g_steal_pointer(&error);
    g_mutex_unlock(&checking->lock);
}

static gboolean judge_all(const SearchInput *input, GPtrArray *submissions, GError **error) {
    Checking checking = {.input = input};
    g_mutex_init(&checking.lock);
    observer_phase(input->observer, "Testing each patch %s", confirm_describe(input->suite));
    GThreadPool *pool = g_thread_pool_new(judge, &checking, (gint)input->options->jobs, FALSE, NULL);
    for (guint i = 0; i < submissions->len; i++)
        g_thread_pool_push(pool, submissions->pdata[i], NULL);
    g_thread_pool_free(pool, FALSE, TRUE);
    g_mutex_clear(&checking.lock);
    if (checking.failure)
        g_propagate_error(error, checking.failure);
    return !checking.failure;
}

static int best_first(gconstpointer one, gconstpointer other) {
    const Submission *a = *(const Submission *const *)one;
    const Submission *b = *(const Submission *const *)other;
    int by_verdict = COMPARE(b->judgement.verdict, a->judgement.verdict);
    return by_verdict ? by_verdict : COMPARE(b->weight, a->weight);
}

static gboolean is_same_program(const Submission *one, const Submission *other) {
    gboolean is_same = one->edits->len == other->edits->len;
    for (guint i = 0; is_same && i < one->edits->len; i++) {
        const Edit *a = &g_array_index(one->edits, Edit, i);
        const Edit *b = &g_array_index(other->edits, Edit, i);
        is_same = g_str_equal(a->source->path, b->source->path) && a->start == b->start && a->end == b->end &&
                  tokens_equal(a->text, b->text);
    }
    return is_same;
}

/* An earlier one that gives the same program, or NULL. */
static const Submission *original_of(const GPtrArray *submissions, guint index) {
    for (guint i = 0; i < index; i++)
        if (((const Submission *)submissions->pdata[i])->judgement.verdict == VERDICT_PLAUSIBLE &&
            is_same_program(submissions->pdata[i], submissions->pdata[index]))
            return submissions->pdata[i];
    return NULL;
}

static json_t *optional_text(const char *text) {
    return text ? render_json_text(text) : NULL;
}

static json_t *rows_of(const GPtrArray *submissions) {
    g_autoptr(GArray) weights = g_array_new(FALSE, FALSE, sizeof(double));
    for (guint i = 0; i < submissions->len; i++) {
        const Submission *submission = submissions->pdata[i];
        if (submission->judgement.verdict == VERDICT_PLAUSIBLE && !original_of(submissions, i))
            g_array_append_val(weights, submission->weight);
    }
    json_t *rows = json_array();
    for (guint i = 0; i < submissions->len; i++) {
        const Submission *submission = submissions->pdata[i];
        const Judgement *judgement = &submission->judgement;
        const char *verdict = submission->outside                  ? "out_of_scope"
                              : judgement->verdict == VERDICT_NONE ? "out_of_time"
                                                                   : verdict_name(judgement->verdict);
        json_t *row =
            json_pack("{so ss so* so* so*}", "patch", render_json_text(submission->name), "verdict", verdict,
                      "test", optional_text(judgement->culprit ? judgement->culprit->name : NULL), "compiler",
                      optional_text(submission->complaint), "file", optional_text(submission->outside));
        const Submission *original = original_of(submissions, i);
        if (judgement->verdict == VERDICT_PLAUSIBLE)
            json_object_update_new(
                row, json_pack("{si so so*}", "rank", i + 1, "score",
                               render_json_number(confidence_among(submission->weight, weights)), "same_as",
                               optional_text(original ? original->name : NULL)));
        json_array_append_new(rows, row);
    }
    return rows;
}

json_t *check_run(const SearchInput *input, GPtrArray *submissions, GError **error) {
    for (guint i = 0; i < submissions->len; i++)
        if (!submission_resolve(submissions->pdata[i], input->suite->project, error))
            return NULL;
    if (!judge_all(input, submissions, error) || !submissions_weigh(submissions, input, error))
        return NULL;
    g_ptr_array_sort(submissions, best_first);
    gboolean is_repaired =
        ((const Submission *)submissions->pdata[0])->judgement.verdict == VERDICT_PLAUSIBLE;
    return json_pack("{si ss sb so}", "version", 1, "outcome",
                     outcome_name(is_repaired ? OUTCOME_REPAIRED : OUTCOME_NO_PATCH), "tests_left_out",
                     input->suite->has_gaps, "patches", rows_of(submissions));
}

static void append_detail(GString *rows, const json_t *row) {
    static const char *const DETAILS[][2] = {
        {"test", ""}, {"compiler", ""}, {"file", "no repair may change "}, {"same_as", "the same as "}};
    for (gsize i = 0; i < G_N_ELEMENTS(DETAILS); i++) {
        const char *text = json_get_string(row, DETAILS[i][0]);
        if (text)
            g_string_append_printf(rows, "%s%.*s", DETAILS[i][1], (int)strcspn(text, "\t\n"), text);
    }
}

char *check_text(json_t *summary) {
    const json_t *patches = json_object_get(summary, "patches");
    if (json_array_size(patches) == 0)
        return g_strdup_printf(
            "%s. There is nothing for a patch to repair.\n",
            green_suite_describe(json_is_true(json_object_get(summary, "tests_left_out"))));
    g_autoptr(GString) rows = g_string_new("patch\tverdict\tscore\twhy");
    for (size_t i = 0; i < json_array_size(patches); i++) {
        const json_t *row = json_array_get(patches, i);
        const json_t *score = json_object_get(row, "score");
        g_autofree char *name = g_strdelimit(g_strdup(json_get_string(row, "patch")), "\t\n", ' ');
        g_autofree char *verdict = g_strdelimit(g_strdup(json_get_string(row, "verdict")), "_", ' ');
        g_string_append_printf(rows, score ? "\n%s\t%s\t%.2f\t" : "\n%s\t%s\t-\t", name, verdict,
                               json_number_value(score));
        append_detail(rows, row);
    }
    GString *text = g_string_new(NULL);
    columns_append(text, rows->str);
    return g_string_free(text, FALSE);
}
