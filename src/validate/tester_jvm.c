/* docs/protocol.md describes the messages. */
#include "validate/tester_jvm.h"

#include "base/error.h"
#include "base/files.h"
#include "suite/parts.h"
#include "suite/test.h"
#include "suite/test_jvm.h"

#include <string.h>

/* The JVM enforces the limits itself. These are for one that can no longer do even that. */
enum {
    HUNG_SECONDS = 30,
    HUNG_FACTOR = 10,
};

/* Evaluations of watches in one run. Beyond this, comparing may cost more than it saves. */
#define WATCH_BUDGET 20000

/* A reply is due this often, so that progress shows and a death loses little. */
#define REPLY_SECONDS 0.25

static const char *const RESULTS[] = {[RUN_PASSED] = "passed",
                                      [RUN_FAILED] = "failed",
                                      [RUN_OVER_LIMIT] = "over_limit",
                                      [RUN_ABSENT] = "absent"};

typedef struct {
    TestJvm *jvm;
    RunLimits *described; /* by test index */
    gboolean *is_described;
    gboolean has_batch;
    gboolean has_judged;
} Warm;

struct WarmJvms {
    const Suite *suite;
    const RunLimits *limits;
    const char *overlay;
    const Trial *trials;
    guint trial_count;
    Deadline deadline;
    guint lost;
    gboolean has_cached_sites;
    RunCost *costs; /* by test index */
    GMutex lock;    /* over `cancelled`, and over changes to Warm.jvm */
    gboolean cancelled;
    Warm by_module[];
};

WarmJvms *warm_jvms_new(const Suite *suite, const RunLimits *limits) {
    WarmJvms *jvms = g_malloc0(sizeof(WarmJvms) + suite->project->modules->len * sizeof(Warm));
    jvms->suite = suite;
    jvms->limits = limits;
    jvms->costs = g_new0(RunCost, suite->tests->len);
    jvms->deadline = DEADLINE_NEVER;
    g_mutex_init(&jvms->lock);
    return jvms;
}

void warm_jvms_free(WarmJvms *jvms) {
    for (guint i = 0; i < jvms->suite->project->modules->len; i++)
        warm_jvms_end(jvms, jvms->suite->project->modules->pdata[i]);
    g_mutex_clear(&jvms->lock);
    g_free(jvms->costs);
    g_free(jvms);
}

static Warm *warm_of(WarmJvms *jvms, const Module *module) {
    guint index = 0;
    g_ptr_array_find(jvms->suite->project->modules, module, &index);
    return &jvms->by_module[index];
}

gboolean warm_jvms_start(WarmJvms *jvms, const Module *module, GError **error) {
    Warm *warm = warm_of(jvms, module);
    if (warm->jvm)
        return TRUE;
    TestJvm *jvm =
        test_jvm_start(&(TestJvmSpec){.suite = jvms->suite, .module = module, .kind = TEST_JVM_WARM}, error);
    if (!jvm)
        return FALSE;
    g_mutex_lock(&jvms->lock);
    *warm = (Warm){.jvm = jvm,
                   .described = g_new0(RunLimits, jvms->suite->tests->len),
                   .is_described = g_new0(gboolean, jvms->suite->tests->len)};
    g_mutex_unlock(&jvms->lock);
    return TRUE;
}

void warm_jvms_end(WarmJvms *jvms, const Module *module) {
    Warm *warm = warm_of(jvms, module);
    g_mutex_lock(&jvms->lock);
    Warm ended = *warm;
    *warm = (Warm){0};
    g_mutex_unlock(&jvms->lock);
    test_jvm_free(ended.jvm);
    g_free(ended.described);
    g_free(ended.is_described);
}

void warm_jvms_cancel(WarmJvms *jvms) {
    g_mutex_lock(&jvms->lock);
    jvms->cancelled = TRUE;
    for (guint i = 0; i < jvms->suite->project->modules->len; i++)
        if (jvms->by_module[i].jvm)
            jvm_kill(jvms->by_module[i].jvm->jvm);
    g_mutex_unlock(&jvms->lock);
}

gboolean warm_jvms_may_go_on(WarmJvms *jvms, GError **error) {
    g_mutex_lock(&jvms->lock);
    gboolean cancelled = jvms->cancelled;
    g_mutex_unlock(&jvms->lock);
    return (!cancelled && !deadline_passed(jvms->deadline)) ||
           fail(error, ERROR_DEADLINE, "the search is over");
}

void warm_jvms_begin_batch(WarmJvms *jvms, const char *overlay, const Trial *trials, guint count,
                           Deadline deadline) {
    jvms->trials = trials;
    jvms->trial_count = count;
    jvms->overlay = overlay;
    jvms->deadline = deadline;
    for (guint i = 0; i < jvms->suite->project->modules->len; i++)
        jvms->by_module[i].has_batch = FALSE;
}

static Warm *await_warm(WarmJvms *jvms, const Module *module, GError **error) {
    if (!warm_jvms_may_go_on(jvms, error) || !warm_jvms_start(jvms, module, error))
        return NULL;
    Warm *warm = warm_of(jvms, module);
    g_autoptr(GError) cause = NULL;
    gboolean ready = test_jvm_await(warm->jvm, jvms->deadline, &cause);
    if (!warm_jvms_may_go_on(jvms, error))
        return NULL;
    if (!ready)
        g_propagate_error(error, g_steal_pointer(&cause));
    return ready ? warm : NULL;
}

static void describe(const WarmJvms *jvms, Warm *warm, const Test *test, json_t *unknown) {
    const RunLimits *limits = &jvms->limits[test->index];
    RunLimits *known = &warm->described[test->index];
    gboolean is_new = !warm->is_described[test->index] || known->context != limits->context ||
                      known->is_isolated != limits->is_isolated;
    if (!is_new && known->steps == limits->steps && known->seconds == limits->seconds &&
        known->is_free == limits->is_free && known->assertions == limits->assertions)
        return;
    *known = *limits;
    warm->is_described[test->index] = TRUE;
    json_t *description = run_limits_describe(limits, test);
    json_object_set_new(description, "index", json_integer(test->index));
    if (is_new)
        json_object_update_new(description, json_pack("{ss sb sb so}", "name", test->name, "whole", !test->id,
                                                      "isolated", limits->is_isolated, "parts",
                                                      parts_of_test(jvms->suite, test, limits->context)));
    json_array_append_new(unknown, description);
}

/* Whether one of them writes files. */
static gboolean add_caching_tests(const WarmJvms *jvms, Warm *warm, json_t *load, json_t *unknown) {
    json_t *indices = json_array();
    gboolean exclusive = FALSE;
    gboolean is_switched = jvms->trial_count > 0 && jvms->trials[0].id != 0;
    for (guint i = 0; is_switched && i < jvms->suite->failing->len; i++) {
        const Test *test = jvms->suite->failing->pdata[i];
        if (!jvms->limits[test->index].may_cache || test->module != warm->jvm->module)
            continue;
        describe(jvms, warm, test, unknown);
        json_array_append_new(indices, json_integer(test->index));
        exclusive |= jvms->limits[test->index].exclusive;
    }
    json_object_set_new(load, "may_cache", indices);
    return exclusive;
}

static json_t *describe_candidates(const WarmJvms *jvms) {
    json_t *candidates = json_array();
    for (const Trial *trial = jvms->trials; trial < jvms->trials + jvms->trial_count; trial++) {
        const Membership *member = &trial->membership;
        json_t *candidate =
            json_pack("{si si si}", "id", trial->id, "site", trial->site, "patience", trial->patience);
        if (member->number)
            json_object_update_new(candidate, json_pack("{si si si}", "class", member->number, "point",
                                                        member->point, "watch", member->watch));
        json_array_append_new(candidates, candidate);
    }
    return candidates;
}

/* Completes and sends the request. NULL if the JVM died or hung, or if the search is over. */
static json_t *ask(WarmJvms *jvms, Warm *warm, json_t *request, gboolean uses_batch, const Test *const *tests,
                   guint count) {
    json_t *unknown = json_array();
    double seconds = HUNG_SECONDS;
    gboolean exclusive = FALSE;
    for (guint i = 0; i < count; i++) {
        const RunLimits *limits = &jvms->limits[tests[i]->index];
        describe(jvms, warm, tests[i], unknown);
        exclusive = exclusive || limits->exclusive;
        seconds += HUNG_FACTOR * (i == 0 ? run_limits_most_seconds(limits) : tests[i]->seconds);
    }
    json_object_set_new(request, "describe", unknown);
    if (!warm->has_batch && uses_batch) {
        json_t *load =
            json_pack("{ss so}", "overlay", jvms->overlay, "candidates", describe_candidates(jvms));
        exclusive |= add_caching_tests(jvms, warm, load, unknown);
        json_object_set_new(request, "load", load);
        warm->has_batch = TRUE;
    }
    G_GNUC_UNUSED g_autoptr(GRecMutexLocker) locker =
        exclusive ? g_rec_mutex_locker_new(jvms->suite->file_lock) : NULL;
    Deadline hung = deadline_in(seconds);
    gint64 start = g_get_monotonic_time();
    Jvm *jvm = warm->jvm->jvm;
    g_autoptr(GError) cause = NULL;
    json_t *reply =
        jvm_send(jvm, 0, request, &cause) ? jvm_receive(jvm, 0, MIN(hung, jvms->deadline), &cause) : NULL;
    if (cause)
        g_debug("in %s, %s", tests[0]->name, cause->message);
    else if (seconds_since(start) > 2 * REPLY_SECONDS)
        g_debug("a request from %s took %.1f s", tests[0]->name, seconds_since(start));
    jvms->has_cached_sites |= json_get_bool(reply, "has_cached_sites");
    /* What a JVM that has died did to files must be undone before another may see it. */
    if (!reply && exclusive)
        test_jvm_undo_writes(warm->jvm);
    return reply;
}

static void end_if_spent(WarmJvms *jvms, const Module *module, const json_t *reply) {
    if (reply && !json_get_bool(reply, "spent"))
        return;
    warm_jvms_end(jvms, module);
    jvms->lost++;
}

guint warm_jvms_lost(const WarmJvms *jvms) {
    return jvms->lost;
}

gboolean warm_jvms_have_cached_sites(const WarmJvms *jvms) {
    return jvms->has_cached_sites;
}

RunCost warm_jvms_last_cost(const WarmJvms *jvms, const Test *test) {
    return jvms->costs[test->index];
}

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
    Warm *warm = await_warm(jvms, test->module, error);
    if (!warm)
        return FALSE;
    g_autoptr(json_t) request = json_pack("{s{si sb}}", "measure", "test", test->index, "in_batch", in_batch);
    g_autoptr(json_t) reply = ask(jvms, warm, request, in_batch, &test, 1);
    end_if_spent(jvms, test->module, reply);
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
    Warm *warm = await_warm(jvms, tests[0]->module, error);
    if (!warm)
        return NULL;
    g_autoptr(json_t) request = json_pack("{s{si so si}}", "trace", "candidate", trial->id, "tests",
                                          indices_of(tests, count), "texts", texts);
    if (twist)
        json_object_update_new(json_object_get(request, "trace"),
                               json_pack("{ss sI}", "twist", twist->how, "visit", (json_int_t)twist->visit));
    g_autoptr(json_t) reply = ask(jvms, warm, request, TRUE, tests, count);
    warm->has_judged = TRUE;
    end_if_spent(jvms, tests[0]->module, reply);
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
    Warm *warm = await_warm(jvms, tests[0]->module, error);
    if (!warm)
        return NULL;
    g_autoptr(json_t) request = run_request(trials, trial_count, tests, test_count, equivalent != NULL);
    g_autoptr(json_t) reply = ask(jvms, warm, request, TRUE, tests, test_count);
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
    end_if_spent(jvms, tests[0]->module, reply);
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
