#include "suite/baseline.h"

#include "suite/test.h"

/* When another failure is reason enough to be here, a stuck test may well be only slow. */
static const Patience SECOND_CHANCE = {.stuck = 25, .stuck_again = 2, .quiet = 120};
/* For a test that is known to be endless, and is run again only for its lines. */
static const Patience NO_PATIENCE = {.stuck = 0.5, .stuck_again = 0.3, .quiet = 1};

/* Runs in new JVMs of a failing test that was seen to pass in a used one. */
#define FLAKY_TRIES 2

void test_take_failure(Test *test, const TestEnd *end) {
    g_free(test->failure);
    g_strfreev(test->stack);
    test->failure = g_strdup(end->failure);
    test->stack = end->stack ? json_to_strv(end->stack) : NULL;
    test->stopped = end->stopped;
}

/* One more run of a failing test. */
typedef struct {
    const Test *test;
    Test result; /* its outcome, failure, stack, seconds and stopped */
    json_t *lines;
} Rerun;

static void rerun_clear(Rerun *rerun) {
    g_free(rerun->result.failure);
    g_strfreev(rerun->result.stack);
    json_decref(rerun->lines);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Rerun, rerun_clear)

static gboolean record_rerun(Runner *runner, const TestEnd *end) {
    Rerun *rerun = runner->data;
    if (g_str_equal(end->name, rerun->test->name) && rerun->result.outcome != TEST_FAILED) {
        rerun->result.outcome = end->outcome;
        rerun->result.seconds = end->seconds;
        test_take_failure(&rerun->result, end);
        json_decref(rerun->lines);
        rerun->lines = json_incref((json_t *)end->lines);
    }
    return TRUE;
}

static gboolean run_again(Runner *runner, const Test *test, Rerun *rerun, GError **error) {
    rerun->test = test;
    rerun->result.outcome = test->id ? TEST_SKIPPED : TEST_PASSED;
    runner->data = rerun;
    g_auto(GStrv) skip = suite_set_aside_ids(runner->spec.suite, test->module, test->entry, FALSE);
    return runner_run(runner, test->entry, test->id, skip, error);
}

static gboolean try_in_new_jvms(Runner *runner, Test *test, GError **error) {
    for (int i = 0; i < FLAKY_TRIES && !test->flaky; i++) {
        g_auto(Rerun) alone = {0};
        runner_clear(runner);
        if (!run_again(runner, test, &alone, error))
            return FALSE;
        test->flaky = alone.result.outcome != TEST_FAILED;
    }
    runner_clear(runner);
    return TRUE;
}

/* Only a new JVM shows the lines that run once, and only a second run tells them from the others. */
static gboolean examine(Baseline *baseline, Runner *runner, Test *test, GError **error) {
    g_auto(Rerun) first = {0};
    g_auto(Rerun) second = {0};
    gboolean endless = g_hash_table_contains(baseline->endless, test);
    gboolean used = runner->jvm != NULL;
    if (!run_again(runner, test, &first, error))
        return FALSE;
    if (first.lines) {
        coverage_forget(baseline->coverage, test);
        coverage_add(baseline->coverage, test, first.lines);
    }
    if (first.result.outcome != TEST_FAILED) {
        test->flaky = !endless && !used;
        if (!endless)
            return !used || try_in_new_jvms(runner, test, error);
        test_take_failure(test, &(TestEnd){0});
        test->outcome = first.result.outcome;
        test->seconds = first.result.seconds;
        return TRUE;
    }
    test->seconds = MAX(test->seconds, first.result.seconds);
    if (endless)
        runner->patience = NO_PATIENCE;
    if (!run_again(runner, test, &second, error))
        return FALSE;
    first.result.name = test->name;
    if (second.result.outcome != TEST_FAILED ||
        test_fails_alike(&first.result, second.result.failure, second.result.stack))
        coverage_compare_runs(baseline->coverage, first.lines, second.lines);
    return second.result.outcome == TEST_FAILED || try_in_new_jvms(runner, test, error);
}

static gboolean has_ordinary_failure(const Baseline *baseline) {
    for (guint i = 0; i < baseline->suite->tests->len; i++) {
        const Test *test = baseline->suite->tests->pdata[i];
        if (test->outcome == TEST_FAILED && !g_hash_table_contains(baseline->endless, test))
            return TRUE;
    }
    return FALSE;
}

static gboolean share_jvm(const Test *one, const Test *other) {
    return one->module == other->module &&
           (!one->module->jvm_per_class || g_str_equal(one->entry, other->entry));
}

gboolean baseline_examine_failures(Baseline *baseline, GError **error) {
    Suite *suite = baseline->suite;
    g_auto(Runner) runner = {.spec = {.suite = suite, .kind = TEST_JVM_COVERAGE},
                             .deadline = baseline->deadline,
                             .on_end = record_rerun};
    Patience if_endless = has_ordinary_failure(baseline) ? SECOND_CHANCE : NO_PATIENCE;
    const Test *previous = NULL;
    for (guint i = 0; i < suite->tests->len; i++) {
        Test *test = suite->tests->pdata[i];
        if (test->outcome != TEST_FAILED)
            continue;
        if (previous && !share_jvm(previous, test))
            runner_clear(&runner);
        previous = test;
        runner.spec.module = test->module;
        runner.patience = g_hash_table_contains(baseline->endless, test) ? if_endless : SECOND_CHANCE;
        observer_status(suite->observer, "%s again", test->name);
        if (!examine(baseline, &runner, test, error))
            return FALSE;
        if (test->flaky)
            test->outcome = TEST_SET_ASIDE;
    }
    suite->set_up_seconds = MAX(suite->set_up_seconds, runner.set_up_seconds);
    return TRUE;
}
