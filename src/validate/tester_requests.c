/* Words the requests to a warm JVM, and reads its replies. docs/protocol.md describes both. */
#include "base/files.h"
#include "suite/test.h"
#include "validate/tester_channel.h"

#include <string.h>

/* Evaluations of watches in one run. Beyond this, comparing may cost more than it saves. */
#define WATCH_BUDGET 20000

static const char *const RESULTS[] = {[RUN_PASSED] = "passed",
                                      [RUN_FAILED] = "failed",
                                      [RUN_OVER_LIMIT] = "over_limit",
                                      [RUN_ABSENT] = "absent"};

static RunResult result_named(const char *name) {
    for (gsize result = 0; result < G_N_ELEMENTS(RESULTS); result++)
        if (g_strcmp0(name, RESULTS[result]) == 0)
            return result;
    return RUN_OVER_LIMIT;
}

static gboolean is_as_in_suite(const Test *test, RunResult result, const json_t *reply) {
    if (test->outcome != TEST_FAILED)
        return result == RUN_PASSED;
    if (test->stopped && result == RUN_OVER_LIMIT)
        return TRUE;
    g_auto(GStrv) stack = json_to_strv(json_object_get(reply, "stack"));
    return test_fails_alike(test, json_get_string(reply, "failure"), stack);
}

gboolean warm_jvms_measure(WarmJvms *jvms, const Test *test, gboolean in_batch, Measure *measure,
                           GError **error) {
    Warm *warm = warm_jvms_await(jvms, test->module, error);
    if (!warm)
        return FALSE;
    g_autoptr(json_t) request = json_pack("{s{si sb}}", "measure", "test", test->index, "in_batch", in_batch);
    g_autoptr(json_t) reply = warm_jvms_ask(jvms, warm, request, in_batch, &test, 1);
    warm_jvms_end_if_spent(jvms, test->module, reply);
    RunResult result = result_named(json_get_string(reply, "result"));
    *measure = (Measure){
        .result = result,
        .as_in_suite = is_as_in_suite(test, result, reply),
        .bypassed = json_get_bool(reply, "bypassed"),
        .writes = json_get_bool(reply, "writes"),
        .message = test_hash_failure(json_get_string(reply, "failure")),
        .inherited = json_get_int(reply, "inherited"),
        .steps = json_get_int(reply, "steps"),
        .initialiser_steps = json_get_int(reply, "initialiser_steps"),
        .assertions = json_get_int(reply, "assertions"),
        .bytes = json_get_int(reply, "bytes"),
        .seconds = (double)json_get_int(reply, "microseconds") / G_USEC_PER_SEC,
    };
    return reply || warm_jvms_may_go_on(jvms, error);
}

/* The run that the JVM died in is to blame only if it was the JVM's first; else it is left to be tried again.
 */
static void account_for_death(const Warm *warm, guint trial_count, guint test_count, GArray *progress) {
    g_autofree char *path = g_build_filename(warm->jvm->folder, "progress", NULL);
    guint32 position[2] = {0, 0};
    g_autoptr(GBytes) bytes = file_read(path, "progress of a JVM", sizeof position, NULL);
    if (bytes && g_bytes_get_size(bytes) == sizeof position)
        memcpy(position, g_bytes_get_data(bytes, NULL), sizeof position);
    if (position[0] >= trial_count || position[1] >= test_count)
        position[0] = position[1] = 0;
    for (guint i = 0; i < position[0]; i++)
        g_array_append_val(progress, ((Progress){.next = RUN_FAILED}));
    gboolean first = !warm->has_judged && position[0] == 0 && position[1] == 0;
    g_array_append_val(progress,
                       ((Progress){.passed = position[1], .next = first ? RUN_OVER_LIMIT : RUN_PASSED}));
}

static json_t *indices_of(const Test *const *tests, guint count) {
    json_t *indices = json_array();
    for (guint i = 0; i < count; i++)
        json_array_append_new(indices, json_integer(tests[i]->index));
    return indices;
}

json_t *warm_jvms_trace(WarmJvms *jvms, const Trial *trial, const Test *const *tests, guint count,
                        guint texts, const Twist *twist, GError **error) {
    Warm *warm = warm_jvms_await(jvms, tests[0]->module, error);
    if (!warm)
        return NULL;
    g_autoptr(json_t) request = json_pack("{s{si so si}}", "trace", "candidate", trial->id, "tests",
                                          indices_of(tests, count), "texts", texts);
    if (twist)
        json_object_update_new(json_object_get(request, "trace"),
                               json_pack("{ss sI}", "twist", twist->how, "visit", (json_int_t)twist->visit));
    g_autoptr(json_t) reply = warm_jvms_ask(jvms, warm, request, TRUE, tests, count);
    warm->has_judged = TRUE;
    warm_jvms_end_if_spent(jvms, tests[0]->module, reply);
    return reply                              ? json_incref(json_object_get(reply, "traces"))
           : warm_jvms_may_go_on(jvms, error) ? json_array()
                                              : NULL;
}

static json_t *run_request(const Trial *const *trials, guint trial_count, const Test *const *tests,
                           guint test_count, gboolean compares) {
    json_t *ids = json_array();
    for (guint i = 0; i < trial_count; i++)
        json_array_append_new(ids, json_integer(trials[i]->id));
    return json_pack("{s{so so sf so*}}", "run", "candidates", ids, "tests", indices_of(tests, test_count),
                     "reply_seconds", REPLY_SECONDS, "watch_budget",
                     compares ? json_integer(WATCH_BUDGET) : NULL);
}

static Progress read_progress(WarmJvms *jvms, const json_t *run, const Test *const *tests, guint test_count) {
    const json_t *passes = json_object_get(run, "passed");
    Progress progress = {.passed = (guint)MIN(json_array_size(passes), test_count),
                         .next = result_named(json_get_string(run, "next")),
                         .missed_site = json_is_false(json_object_get(run, "reached_site")),
                         .assertions = json_get_int(run, "assertions")};
    for (guint i = 0; i < progress.passed; i++) {
        const json_t *pass = json_array_get(passes, i);
        jvms->costs[tests[i]->index] = (RunCost){json_get_int(pass, "steps"),
                                                 (double)json_get_int(pass, "microseconds") / G_USEC_PER_SEC};
    }
    return progress;
}

/* Candidates that start from the same state, and give the same values throughout, end in the same way. */
static void add_equivalents(const json_t *run, const Trial *trial, GHashTable *equivalent) {
    const json_t *ids = json_object_get(run, "same_values");
    for (size_t i = 0; json_get_bool(run, "same_start") && i < json_array_size(ids); i++)
        g_hash_table_insert(equivalent, GINT_TO_POINTER(json_integer_value(json_array_get(ids, i))),
                            (gpointer)trial);
}

/* Either there is one trial or there is one test. `equivalent` may be NULL. */
static GArray *run(WarmJvms *jvms, const Trial *const *trials, guint trial_count, const Test *const *tests,
                   guint test_count, GHashTable *equivalent, GError **error) {
    Warm *warm = warm_jvms_await(jvms, tests[0]->module, error);
    if (!warm)
        return NULL;
    g_autoptr(json_t) request = run_request(trials, trial_count, tests, test_count, equivalent != NULL);
    g_autoptr(json_t) reply = warm_jvms_ask(jvms, warm, request, TRUE, tests, test_count);
    g_autoptr(GArray) progress = g_array_new(FALSE, FALSE, sizeof(Progress));
    const json_t *runs = json_object_get(reply, "runs");
    size_t count = MIN(json_array_size(runs), trial_count);
    for (size_t i = 0; i < count; i++) {
        Progress one = read_progress(jvms, json_array_get(runs, i), tests, test_count);
        g_array_append_val(progress, one);
        gboolean has_spent_jvm = i + 1 == count && json_get_bool(reply, "spent");
        if (equivalent && one.next != RUN_PASSED && !one.missed_site && !has_spent_jvm)
            add_equivalents(json_array_get(runs, i), trials[i], equivalent);
    }
    if (!reply)
        account_for_death(warm, trial_count, test_count, progress);
    warm->has_judged = TRUE;
    warm_jvms_end_if_spent(jvms, tests[0]->module, reply);
    return reply || warm_jvms_may_go_on(jvms, error) ? g_steal_pointer(&progress) : NULL;
}

GArray *warm_jvms_run(WarmJvms *jvms, const Trial *trial, const Test *const *tests, guint count,
                      GError **error) {
    return run(jvms, &trial, 1, tests, count, NULL, error);
}

GArray *warm_jvms_sift(WarmJvms *jvms, const Trial *const *trials, guint count, const Test *test,
                       GHashTable *equivalent, GError **error) {
    return run(jvms, trials, count, &test, 1, equivalent, error);
}
