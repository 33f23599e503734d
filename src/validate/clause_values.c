#include "validate/clause_values.h"

#include "generate/clauses_joined.h"
#include "validate/batch.h"
#include "validate/tester_tests.h"
#include "validate/trace_point.h"

#define VISITS 64

typedef struct {
    TestBook *book;
    Deadline deadline;
    const GPtrArray *misses;
    GPtrArray *recorded;   /* of NearMiss, by judgement */
    Judgement *judgements; /* their candidates are the reporters */
} Recording;

/* The tests that have objected to a clause there say most about where one must not take effect. */
static GPtrArray *objecting_tests(const Recording *recording, const Location *location) {
    TestBook *book = recording->book;
    GPtrArray *tests = g_ptr_array_new();
    for (guint i = 0; i < recording->misses->len && tests->len < CLAUSE_TESTS; i++) {
        const NearMiss *miss = recording->misses->pdata[i];
        Test *test = book->suite->tests->pdata[miss->killing_test];
        if (miss->candidate->location == location && !g_ptr_array_find(tests, test, NULL) &&
            test_book_measure(book, test, NULL) && book->records[test->index].mode == MODE_WARM)
            g_ptr_array_add(tests, test);
    }
    return tests;
}

static gboolean record_clause(const Recording *recording, const Trial *trial, NearMiss *miss,
                              GError **error) {
    g_autoptr(GPtrArray) tests = objecting_tests(recording, miss->candidate->location);
    const char *effective = miss->values.acts_if_true ? "true" : "false";
    for (guint i = 0; i < tests->len; i++) {
        g_autoptr(json_t) traces = warm_jvms_trace(
            recording->book->jvms, trial, (const Test *const *)tests->pdata + i, 1, VISITS, NULL, error);
        const json_t *trace = json_array_get(traces, 0);
        if (g_strcmp0(json_get_string(trace, "result"), "passed") != 0)
            return traces != NULL;
        const json_t *texts = json_object_get(trace, "texts");
        for (size_t visit = 0; visit < json_array_size(texts); visit++)
            if (g_strcmp0(json_string_value(json_array_get(texts, visit)), effective) == 0)
                miss->values.acts[i] |= G_GUINT64_CONSTANT(1) << visit;
    }
    miss->values.are_known = tests->len > 0;
    return TRUE;
}

static gboolean run_batch(gpointer data, const GPtrArray *batch, const Schemata *schemata,
                          const char *overlay, GError **error) {
    const Recording *recording = data;
    g_autofree Trial *trials = batch_trials(batch, schemata);
    warm_jvms_begin_batch(recording->book->jvms, overlay, trials, batch->len, recording->deadline);
    for (guint i = 0; i < batch->len; i++)
        if (!record_clause(recording, &trials[i],
                           recording->recorded->pdata[judgement_at(batch, i) - recording->judgements], error))
            return FALSE;
    return TRUE;
}

/* A candidate that reports the clause, and goes on as the unpatched code does; or NULL. */
static Candidate *reporter_of(NearMiss *miss) {
    Rewrite rewrite = miss->candidate->rewrites[0];
    TracePoint point = {0};
    NewClause clause;
    if (!rewrite_new_clause(&rewrite, &clause) || !trace_point_of(miss->candidate, &point))
        return NULL;
    miss->values.acts_if_true = !clause.is_conjunct && !point.is_guard;
    trace_point_clear(&point);
    const char *text = rewrite.edit.text;
    rewrite.edit.text = g_strdup_printf(
        "%.*s(" TRACE_SAW "%.*s) %s)%s", (int)clause.start, text, (int)(clause.end - clause.start),
        text + clause.start, miss->values.acts_if_true ? "&& false" : "|| true", text + clause.end);
    return candidate_new(miss->candidate->location, &rewrite, 1);
}

static gboolean record(const Workbench *workbench, gconstpointer data, GError **error) {
    const GPtrArray *misses = data;
    g_autoptr(GPtrArray) recorded = g_ptr_array_new();
    g_autoptr(GPtrArray) reporters = candidates_new();
    g_autofree Judgement *judgements = g_new0(Judgement, misses->len);
    for (guint i = 0; i < misses->len; i++) {
        Candidate *reporter = judgements[recorded->len].candidate = reporter_of(misses->pdata[i]);
        if (!reporter)
            continue;
        g_ptr_array_add(reporters, reporter);
        g_ptr_array_add(recorded, misses->pdata[i]);
    }
    Recording recording = {tester_book(workbench->tester), workbench->deadline, misses, recorded, judgements};
    return workbench_assemble_all(workbench, (Assembly){.use = run_batch, .data = &recording}, judgements,
                                  recorded->len, error);
}

gboolean clause_values_record(const Suite *suite, Compiler *compiler, const GPtrArray *misses,
                              Deadline deadline, GError **error) {
    return workbench_lend(suite, compiler, deadline, record, misses, error);
}
