/* Keeps the warm JVMs alive, and each told of the tests and the batch that a request needs. */
#include "validate/tester_channel.h"

#include "base/error.h"
#include "suite/parts.h"

/* The JVM enforces the limits itself. These are for one that can no longer do even that. */
enum {
    HUNG_SECONDS = 30,
    HUNG_FACTOR = 10,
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

Warm *warm_jvms_await(WarmJvms *jvms, const Module *module, GError **error) {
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

json_t *warm_jvms_ask(WarmJvms *jvms, Warm *warm, json_t *request, gboolean uses_batch,
                      const Test *const *tests, guint count) {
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

void warm_jvms_end_if_spent(WarmJvms *jvms, const Module *module, const json_t *reply) {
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
