#include "tools/check/check.h"

#include "base/compare.h"
#include "corpus/columns.h"
#include "generate/outside.h"
#include "report/render.h"
#include "tools/check/judge.h"

#include <string.h>

/* A diff between two statements is a candidate at both. One that a schema makes there is scored as in a
 * repair.
 */
static gboolean is_better(const Candidate *one, const Candidate *other) {
    int by_origin = COMPARE(candidate_is_only_outside(other), candidate_is_only_outside(one));
    return by_origin ? by_origin > 0 : one->priority > other->priority;
}

static gboolean is_touched(const GPtrArray *diffs, const Location *location) {
    for (guint i = 0; i < diffs->len; i++)
        if (outside_touches(diffs->pdata[i], location))
            return TRUE;
    return FALSE;
}

static gboolean take_candidates(Sources *sources, const Location *location, GHashTable *by_diff,
                                GError **error) {
    g_autoptr(GPtrArray) found = sources_propose(sources, location, error);
    for (guint i = found ? found->len : 0; i-- > 0;) {
        Submission *submission = g_hash_table_lookup(by_diff, ((const Candidate *)found->pdata[i])->diff);
        Candidate **best = submission ? &submission->judgement.candidate : NULL;
        if (!best || (*best && !is_better(found->pdata[i], *best)))
            continue;
        g_clear_pointer(best, candidate_free);
        *best = g_ptr_array_steal_index_fast(found, i);
    }
    return found != NULL;
}

/* Gives a candidate to each submission that may be a repair, and changes some code. */
static gboolean make_candidates(const SearchSpace *space, GPtrArray *submissions, GError **error) {
    g_autoptr(GPtrArray) diffs = g_ptr_array_new();
    g_autoptr(GHashTable) by_diff = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < submissions->len; i++) {
        Submission *submission = submissions->pdata[i];
        if (submission->outside)
            continue;
        if (submission->edits->len == 0) {
            submission->judgement = (Judgement){.verdict = VERDICT_STILL_FAILS,
                                                .killing_test = space->evidence->suite->failing->pdata[0]};
            continue;
        }
        g_ptr_array_add(diffs, submission->edits);
        g_hash_table_insert(by_diff, submission->edits, submission);
    }
    SourceInput input = space->sources;
    input.diffs = diffs;
    g_autoptr(Sources) sources = sources_open(&input);
    for (guint i = 0; i < space->locations->len; i++)
        if (is_touched(diffs, space->locations->pdata[i]) &&
            !take_candidates(sources, space->locations->pdata[i], by_diff, error))
            return FALSE;
    for (guint i = 0; i < diffs->len; i++) {
        Submission *submission = g_hash_table_lookup(by_diff, diffs->pdata[i]);
        if (!submission->judgement.candidate)
            submission->judgement.candidate = outside_without_location(&space->scorer, submission->edits);
    }
    return TRUE;
}

static gboolean is_plausible(const Submission *submission) {
    return submission->judgement.verdict == VERDICT_PLAUSIBLE;
}

static gboolean assess(const SearchSpace *space, GPtrArray *submissions, GError **error) {
    for (guint i = 0; i < submissions->len; i++) {
        const Judgement *judgement = &((const Submission *)submissions->pdata[i])->judgement;
        if (is_plausible(submissions->pdata[i]) &&
            !search_space_assess(space, judgement->candidate, judgement->effect, error))
            return FALSE;
    }
    return TRUE;
}

static int best_first(gconstpointer one, gconstpointer other) {
    const Judgement *a = &(*(const Submission *const *)one)->judgement;
    const Judgement *b = &(*(const Submission *const *)other)->judgement;
    return a->verdict == VERDICT_PLAUSIBLE && b->verdict == VERDICT_PLAUSIBLE
               ? COMPARE(b->candidate->weight, a->candidate->weight)
               : COMPARE(b->verdict, a->verdict);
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
        if (is_plausible(submissions->pdata[i]) &&
            is_same_program(submissions->pdata[i], submissions->pdata[index]))
            return submissions->pdata[i];
    return NULL;
}

static json_t *optional_text(const char *text) {
    return text ? render_json_text(text) : NULL;
}

/* Of Contender: one for each plausible patch, however many ways it is spelled. */
static GArray *contenders_of(const GPtrArray *submissions) {
    GArray *contenders = g_array_new(FALSE, FALSE, sizeof(Contender));
    g_autoptr(GHashTable) keys = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < submissions->len && is_plausible(submissions->pdata[i]); i++) {
        const Candidate *candidate = ((const Submission *)submissions->pdata[i])->judgement.candidate;
        if (g_hash_table_add(keys, GSIZE_TO_POINTER(candidate->equivalence_key)))
            g_array_append_vals(contenders, (Contender[]){scorer_contender(candidate)}, 1);
    }
    return contenders;
}

static json_t *rows_of(const SearchSpace *space, const GPtrArray *submissions) {
    Confidence confidence = confidence_of(space->scorer.models->weights);
    g_autoptr(GArray) contenders = contenders_of(submissions);
    json_t *rows = json_array();
    for (guint i = 0; i < submissions->len; i++) {
        const Submission *submission = submissions->pdata[i];
        const Judgement *judgement = &submission->judgement;
        const char *verdict = submission->outside                  ? "out_of_scope"
                              : judgement->verdict == VERDICT_NONE ? "out_of_time"
                                                                   : verdict_name(judgement->verdict);
        json_t *row = json_pack(
            "{so ss so* so* so*}", "patch", render_json_text(submission->name), "verdict", verdict, "test",
            optional_text(judgement->killing_test ? judgement->killing_test->name : NULL), "compiler",
            optional_text(submission->complaint), "file", optional_text(submission->outside));
        if (judgement->is_stopped)
            json_object_set_new(row, "stopped", json_true());
        json_array_append_new(rows, row);
        if (!is_plausible(submission))
            continue;
        const Submission *original = original_of(submissions, i);
        const Candidate *candidate = judgement->candidate;
        double score = confidence_among(&confidence, scorer_contender(candidate),
                                        (const Contender *)contenders->data, contenders->len);
        json_object_update_new(row, json_pack("{si so so* so so}", "rank", i + 1, "score",
                                              render_json_number(score), "same_as",
                                              optional_text(original ? original->name : NULL), "weight",
                                              render_json_number(candidate->weight), "shares",
                                              search_space_explain(space, candidate->location, candidate)));
    }
    return rows;
}

json_t *check_run(const SearchInput *input, GPtrArray *submissions, GError **error) {
    for (guint i = 0; i < submissions->len; i++)
        if (!submission_resolve(submissions->pdata[i], input->suite->project, error))
            return NULL;
    Method method = input->options->method;
    method.reach = REACH_ALL;
    g_autoptr(SearchSpace) space =
        search_space_new(&method, input->suite, input->locations, input->report, input->change);
    if (!make_candidates(space, submissions, error) || !submissions_judge(input, submissions, error) ||
        !assess(space, submissions, error))
        return NULL;
    g_ptr_array_sort(submissions, best_first);
    gboolean is_repaired = is_plausible(submissions->pdata[0]);
    return json_pack("{si ss sb so}", "version", 1, "outcome",
                     outcome_name(is_repaired ? OUTCOME_REPAIRED : OUTCOME_NO_PATCH), "tests_left_out",
                     input->suite->has_gaps, "patches", rows_of(space, submissions));
}

static void append_detail(GString *rows, const json_t *row) {
    static const char *const DETAILS[][2] = {
        {"test", ""}, {"compiler", ""}, {"file", "no repair may change "}, {"same_as", "the same as "}};
    for (gsize i = 0; i < G_N_ELEMENTS(DETAILS); i++) {
        const char *text = json_get_string(row, DETAILS[i][0]);
        if (text)
            g_string_append_printf(rows, "%s%.*s", DETAILS[i][1], (int)strcspn(text, "\t\n"), text);
    }
    if (json_get_bool(row, "stopped"))
        g_string_append(rows, " ran too long, and was stopped");
}

char *check_text(json_t *summary) {
    const json_t *patches = json_object_get(summary, "patches");
    if (json_array_size(patches) == 0)
        return g_strdup_printf("%s. There is nothing for a patch to repair.\n",
                               green_suite_describe(json_get_bool(summary, "tests_left_out")));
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
