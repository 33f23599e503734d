#include "validate/tracing.h"

#include "base/compare.h"
#include "validate/passing_tests.h"
#include "validate/plain.h"
#include "validate/trace_point.h"

enum {
    FAILING_TESTS = 4,
    PASSING_TESTS = 24, /* at a time; more are run only while the expression has not varied */
    TEXTS = 200,        /* the values of a failing test among which the first difference is sought */
};

/* A passing test that takes more is traced only if there are too few others. */
#define COSTLY_STEPS 200000

/* One program that reports values, and what it has reported. */
typedef struct {
    TracePoint point; /* of an original, only the reporter is set */
    Candidate *patch; /* NULL for an original */
    Patience patience;
    GPtrArray *tests; /* the failing ones first */
    guint failing;
    guint wanted;   /* an original is run on as many tests as any of its patches was */
    json_t *traces; /* of the first tests */
} Subject;

typedef struct {
    const Workbench *workbench;
    GArray *subjects;
    Judgement *judgements; /* by subject */
} Tracing;

static void subject_clear(gpointer data) {
    Subject *subject = data;
    trace_point_clear(&subject->point);
    g_ptr_array_unref(subject->tests);
    json_decref(subject->traces);
}

static int by_index(gconstpointer one, gconstpointer other) {
    return COMPARE((*(const Test *const *)one)->index, (*(const Test *const *)other)->index);
}

static gboolean is_warm_beside(const TestBook *book, const Test *test, const GPtrArray *others) {
    return book->records[test->index].mode <= MODE_UNMEASURED &&
           (others->len == 0 || test->module == ((const Test *)others->pdata[0])->module);
}

static void drop_costly(const TestBook *book, GPtrArray *tests) {
    for (guint i = tests->len; i-- > 0 && tests->len > PASSING_TESTS;)
        if (warm_jvms_last_cost(book->jvms, tests->pdata[i]).steps > COSTLY_STEPS)
            g_ptr_array_remove_index(tests, i);
}

/* The passing tests are dealt out so that the first few are spread over the suite. */
static void choose_tests(const TestBook *book, const Location *location, Subject *subject) {
    GPtrArray *tests = subject->tests = g_ptr_array_new();
    for (guint i = 0; i < book->suite->failing->len && tests->len < FAILING_TESTS; i++) {
        Test *test = book->suite->failing->pdata[i];
        if (location_is_run_by(location, test->index) && is_warm_beside(book, test, tests))
            g_ptr_array_add(tests, test);
    }
    subject->failing = tests->len;
    g_autoptr(GPtrArray) passing = test_book_passing(book, location->tests);
    g_ptr_array_sort(passing, by_index);
    drop_costly(book, passing);
    guint stride = passing->len / PASSING_TESTS + 1;
    for (guint first = 0; first < stride; first++)
        for (guint i = first; i < passing->len; i += stride)
            if (location_is_run_by(location, ((const Test *)passing->pdata[i])->index) &&
                is_warm_beside(book, passing->pdata[i], tests))
                g_ptr_array_add(tests, passing->pdata[i]);
}

static gboolean has_varied(const json_t *traces) {
    const json_t *first = NULL;
    for (size_t i = 0; i < json_array_size(traces); i++) {
        const json_t *trace = json_array_get(traces, i);
        if (json_get_int(trace, "visits") == 0)
            continue;
        first = first ? first : trace;
        if (json_get_bool(trace, "varies") || json_get_int(trace, "first") != json_get_int(first, "first"))
            return TRUE;
    }
    return FALSE;
}

static gboolean wants_more(const Subject *subject) {
    guint done = json_array_size(subject->traces);
    return subject->patch
               ? done < subject->tests->len && (done <= subject->failing || !has_varied(subject->traces))
               : done < subject->wanted;
}

static gboolean trace_subject(WarmJvms *jvms, const Trial *trial, Subject *subject, GError **error) {
    while (wants_more(subject)) {
        guint done = json_array_size(subject->traces);
        guint count = done == 0 ? subject->failing : MIN(PASSING_TESTS, subject->tests->len - done);
        g_autoptr(json_t) traces =
            warm_jvms_trace(jvms, trial, (const Test *const *)subject->tests->pdata + done, count,
                            done == 0 ? TEXTS : 0, NULL, error);
        if (!traces)
            return FALSE;
        json_array_extend(subject->traces, traces);
        if (json_array_size(traces) < count)
            break;
    }
    return TRUE;
}

static Subject *original_of(const Tracing *tracing, const Subject *subject) {
    for (guint i = 0; subject->point.node && i < tracing->subjects->len; i++) {
        Subject *other = &g_array_index(tracing->subjects, Subject, i);
        if (!other->patch && other->point.reporter->rewrites[0].node == subject->point.node &&
            other->point.reporter->location == subject->point.reporter->location)
            return other;
    }
    return NULL;
}

static gboolean run_tests(gpointer data, const GPtrArray *batch, const Schemata *schemata,
                          const char *overlay, GError **error) {
    const Tracing *tracing = data;
    WarmJvms *jvms = tester_book(tracing->workbench->tester)->jvms;
    g_autofree Trial *trials = batch_trials(batch, schemata);
    warm_jvms_begin_batch(jvms, overlay, trials, batch->len, tracing->workbench->deadline);
    for (guint i = 0; i < batch->len; i++) {
        Subject *subject =
            &g_array_index(tracing->subjects, Subject, judgement_at(batch, i) - tracing->judgements);
        if (!trace_subject(jvms, &trials[i], subject, error))
            return FALSE;
        Subject *original = subject->patch ? original_of(tracing, subject) : NULL;
        if (original)
            original->wanted = MAX(original->wanted, json_array_size(subject->traces));
    }
    return TRUE;
}

/* A new condition is compared with the one that would have changed nothing. */
static const char *old_text(const Subject *subject, const json_t *old, size_t visit) {
    return subject->point.node       ? json_string_value(json_array_get(json_object_get(old, "texts"), visit))
           : subject->point.is_guard ? "true"
                                     : "false";
}

static void find_difference(const Subject *subject, const json_t *old_traces, Behaviour *behaviour) {
    for (guint i = 0; i < subject->failing; i++) {
        const json_t *texts = json_object_get(json_array_get(subject->traces, i), "texts");
        for (size_t visit = 0; visit < json_array_size(texts); visit++) {
            const char *before = old_text(subject, json_array_get(old_traces, i), visit);
            const char *after = json_string_value(json_array_get(texts, visit));
            if (!before || !after || g_str_equal(before, after))
                continue;
            g_autofree char *old_code = subject->point.node ? node_text(subject->point.node) : NULL;
            behaviour->old_code = old_code ? tokens_on_one_line(old_code) : NULL;
            behaviour->test = ((const Test *)subject->tests->pdata[i])->index;
            behaviour->old_value = g_strdup(before);
            behaviour->new_code = tokens_on_one_line(subject->point.code);
            behaviour->new_value = g_strdup(after);
            return;
        }
    }
}

/* The failing test goes further with the patch, so only a passing test can be compared by its hash. */
static gboolean has_changed(const Subject *subject, const json_t *trace, const json_t *old) {
    if (subject->point.node)
        return old && json_get_int(trace, "hash") != json_get_int(old, "hash");
    return json_get_bool(trace, "varies") || json_get_int(trace, "first") != subject->point.is_guard;
}

static gboolean is_literal(const char *code) {
    for (Token token = {0}; token_next(code, token.end, &token);) {
        g_autofree char *text = g_strndup(code + token.start, token.end - token.start);
        g_autofree char *capitals = g_ascii_strup(text, -1);
        gboolean is_qualifier = g_ascii_isupper(text[0]) && code[token.end] == '.';
        if (token.kind == TOKEN_IDENTIFIER && !is_qualifier && !g_str_equal(text, capitals))
            return FALSE;
    }
    return TRUE;
}

static Behaviour *behaviour_of(const Subject *subject, const json_t *old_traces) {
    Behaviour behaviour = {subject->point.traced, is_literal(subject->point.code),
                           subject->point.node && subject->point.node->kind == NODE_LITERAL,
                           !has_varied(subject->traces) &&
                               json_array_size(subject->traces) == subject->tests->len,
                           .varied = has_varied(old_traces)};
    for (size_t i = 0; i < json_array_size(subject->traces); i++) {
        const json_t *trace = json_array_get(subject->traces, i);
        behaviour.visits += json_get_int(trace, "visits");
        behaviour.old_visits += json_get_int(json_array_get(old_traces, i), "visits");
        if (i < subject->failing || json_get_int(trace, "visits") == 0 ||
            behaviour.traced == TRACED_MOVED_DECISION)
            continue;
        const json_t *old = json_array_get(old_traces, i);
        gboolean is_changed = has_changed(subject, trace, old);
        behaviour.passing_tests +=
            is_changed || (!json_get_bool(trace, "opaque") && (old || !subject->point.node));
        behaviour.changed_tests += is_changed;
    }
    if (behaviour.visits == 0)
        return NULL;
    if (behaviour.traced != TRACED_MOVED_DECISION)
        find_difference(subject, old_traces, &behaviour);
    return g_memdup2(&behaviour, sizeof behaviour);
}

static void add_patches(const Tracing *tracing, const GPtrArray *batch) {
    for (guint i = 0; i < batch->len; i++) {
        const Judgement *judgement = judgement_at(batch, i);
        Subject subject = {.patch = judgement->candidate, .patience = judgement->patience};
        if (judgement->verdict != VERDICT_PLAUSIBLE || subject.patch->behaviour ||
            candidate_changed_constant(subject.patch) || !trace_point_of(subject.patch, &subject.point))
            continue;
        choose_tests(tester_book(tracing->workbench->tester), subject.patch->location, &subject);
        subject.traces = json_array();
        if (subject.failing > 0)
            g_array_append_val(tracing->subjects, subject);
        else
            subject_clear(&subject);
    }
}

/* After the patches, which decide how many tests each needs. */
static void add_originals(const Tracing *tracing) {
    for (guint i = 0, patches = tracing->subjects->len; i < patches; i++) {
        const Subject *subject = &g_array_index(tracing->subjects, Subject, i);
        if (!subject->point.node || original_of(tracing, subject))
            continue;
        Subject original = {{.reporter = trace_point_original(&subject->point)},
                            .patience = subject->patience,
                            g_ptr_array_ref(subject->tests),
                            subject->failing,
                            subject->failing,
                            json_array()};
        g_array_append_val(tracing->subjects, original);
    }
}

/* Those without a verdict. */
static gboolean run_subjects(Tracing *tracing, GError **error) {
    return workbench_assemble_all(tracing->workbench, (Assembly){.use = run_tests, .data = tracing},
                                  tracing->judgements, tracing->subjects->len, error);
}

gboolean batch_trace(const Workbench *workbench, const GPtrArray *batch, GError **error) {
    g_autoptr(GArray) subjects = g_array_new(FALSE, FALSE, sizeof(Subject));
    g_array_set_clear_func(subjects, subject_clear);
    Tracing tracing = {workbench, subjects, NULL};
    add_patches(&tracing, batch);
    add_originals(&tracing);
    g_autofree Judgement *judgements = tracing.judgements = g_new(Judgement, subjects->len);
    for (guint i = 0; i < subjects->len; i++) {
        const Subject *subject = &g_array_index(subjects, Subject, i);
        judgements[i] = (Judgement){subject->point.reporter, .patience = subject->patience};
    }
    gboolean is_done = run_subjects(&tracing, error);
    /* An original may have been in an earlier batch than a patch that needs more tests of it. */
    for (guint i = 0; i < subjects->len; i++) {
        const Subject *subject = &g_array_index(subjects, Subject, i);
        if (subject->patch || json_array_size(subject->traces) != subject->failing || !wants_more(subject))
            judgements[i].verdict = VERDICT_PLAUSIBLE;
    }
    is_done = is_done && run_subjects(&tracing, error);
    for (guint i = 0; i < subjects->len; i++) {
        const Subject *subject = &g_array_index(subjects, Subject, i);
        const Subject *original = subject->patch ? original_of(&tracing, subject) : NULL;
        if (subject->patch)
            subject->patch->behaviour =
                is_done ? behaviour_of(subject, original ? original->traces : NULL) : g_new0(Behaviour, 1);
    }
    return is_done;
}
