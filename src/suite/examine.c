/* A second look at the tests that failed or wrote outside the sandbox, in JVMs of our own. */
#include "suite/baseline.h"

#include "suite/build_outcomes.h"
#include "suite/echo.h"
#include "suite/parts.h"
#include "suite/rerun.h"
#include "suite/test.h"
#include "suite/time_limit.h"

#include <string.h>

/* When another failure is reason enough to be here, a stuck test may well be only slow. */
static const Patience SECOND_CHANCE = {.stuck = 25, .stuck_again = 2, .quiet = 120};
/* For a test that is known to be endless, and is run again only for its lines. */
static const Patience NO_PATIENCE = {.stuck = 0.5, .stuck_again = 0.3, .quiet = 1};

/* Runs in new JVMs of a failing test that was seen to pass in a used one. */
#define FLAKY_TRIES 2
/* Up to this many tests that merely come first in an ordered class are suspected along with the failing one.
 */
#define FEW_TESTS 10

/* One fault can fail hundreds of tests. After so many, a test that fails alike at once gets no closer look.
 */
#define STUDIED_TESTS 8
/* After so many, an invocation that has failed like an earlier one of its method is not even run again. */
#define RERUN_TESTS 100

/* A test that is quicker than this even with probes has not failed for slowness. */
#define NOTICEABLE_SECONDS 0.1

static void set_aside(Test *test, AsideReason reason) {
    test->outcome = TEST_SET_ASIDE;
    test->aside = reason;
}

static void swap(Rerun *one, Rerun *other) {
    Rerun kept = *one;
    *one = *other;
    *other = kept;
}

/* Widens the test's context until it fails as it did at first; `best` is then that run. If none does, the
 * context is CONTEXT_BUILD and `best` is the narrowest run. A message may hold a time or an address, so other
 * words alone are no reason to look beyond the class. */
static gboolean find_context(Runner *runner, Test *test, gboolean studies, Rerun *best, GError **error) {
    gboolean is_used = runner->jvm != NULL;
    test->context = test->ordered ? CONTEXT_CLASS : CONTEXT_ALONE;
    if (!rerun_test(runner, test, test->context, best, error) ||
        (is_used && !rerun_fails_alike(test, best) &&
         !rerun_in_new_jvm(runner, test, test->context, best, error)))
        return FALSE;
    gboolean is_alike = rerun_fails_alike(test, best);
    if (is_alike && !studies)
        return TRUE;
    TestContext widest = is_alike ? CONTEXT_CLASS : CONTEXT_EARLIER;
    for (TestContext context = test->context;
         !rerun_fails_in_same_words(test, best) &&
         (context = parts_widen(runner->spec.suite, test, context)) <= widest;) {
        g_auto(Rerun) wider = {0};
        if (!rerun_in_new_jvm(runner, test, context, &wider, error))
            return FALSE;
        if (is_alike ? rerun_fails_in_same_words(test, &wider) : rerun_fails_alike(test, &wider)) {
            swap(best, &wider);
            test->context = context;
            return TRUE;
        }
    }
    test->context = is_alike ? test->context : CONTEXT_BUILD;
    return TRUE;
}

static gboolean try_in_new_jvms(Runner *runner, Test *test, GError **error) {
    g_auto(Rerun) rerun = {0};
    for (int i = 0; i < FLAKY_TRIES && test->outcome == TEST_FAILED; i++) {
        if (!rerun_in_new_jvm(runner, test, test->context, &rerun, error))
            return FALSE;
        if (rerun.result.outcome != TEST_FAILED)
            set_aside(test, ASIDE_FLAKY);
    }
    runner_clear(runner);
    return TRUE;
}

static json_t *all_lines(const Rerun *rerun) {
    json_t *all = json_copy(rerun->earlier_lines);
    json_array_append(all, rerun->lines);
    return all;
}

/* The first to fail in a class of several, which has also made the static fixtures of the others. */
static gboolean leads_failures_of_class(const Suite *suite, const Test *test) {
    for (guint i = 0; i < suite->tests->len; i++) {
        const Test *other = suite->tests->pdata[i];
        if (other != test && other->outcome == TEST_FAILED && g_str_equal(other->entry, test->entry))
            return i > test->index;
    }
    return FALSE;
}

/* Only a new JVM shows the lines that run once, and only a second run tells them from the others. */
static gboolean take_lines(Baseline *baseline, Runner *runner, Test *test, gboolean studies,
                           const Rerun *first, GError **error) {
    coverage_forget(baseline->coverage, test);
    coverage_add(baseline->coverage, test, first->lines);
    /* The fault may be in what an earlier test ran. */
    size_t earlier = json_array_size(first->earlier_lines);
    gboolean is_only_ordered = test->ordered && test->context == CONTEXT_CLASS;
    for (size_t i = 0; test->id && (!is_only_ordered || earlier <= FEW_TESTS) && i < earlier; i++)
        coverage_add(baseline->coverage, test, json_array_get(first->earlier_lines, i));
    test->seconds = MAX(test->seconds, first->result.seconds);
    if (test->context >= CONTEXT_EARLIER || !(studies || leads_failures_of_class(baseline->suite, test)))
        return TRUE;
    if (g_hash_table_contains(baseline->endless, test))
        runner->patience = NO_PATIENCE;
    g_auto(Rerun) second = {0};
    if (!rerun_test(runner, test, test->context, &second, error))
        return FALSE;
    g_autoptr(json_t) cold = all_lines(first);
    g_autoptr(json_t) warm = all_lines(&second);
    if (second.result.outcome != TEST_FAILED || rerun_fails_alike(&first->result, &second))
        coverage_compare_runs(baseline->coverage, cold, warm, studies ? NULL : test);
    return second.result.outcome == TEST_FAILED || try_in_new_jvms(runner, test, error);
}

/* Without a build, the first run was confined too. The project's own code, unpatched, may run free to tell.
 */
static gboolean compare_with_free_run(Runner *runner, Test *test, GError **error) {
    g_auto(Rerun) free_run = {0};
    runner->spec.is_unconfined = TRUE;
    gboolean has_run = rerun_in_new_jvm(runner, test, CONTEXT_CLASS, &free_run, error);
    runner->spec.is_unconfined = FALSE;
    runner_clear(runner);
    if (has_run && !rerun_fails_alike(test, &free_run))
        set_aside(test, free_run.result.outcome == TEST_FAILED ? ASIDE_SANDBOX_HIDES_FAILURE : ASIDE_SANDBOX);
    return has_run;
}

static void take_as_only_slow(Test *test, TestOutcome outcome) {
    test_take_failure(test, &(TestEnd){0});
    test->outcome = outcome;
    test->context = CONTEXT_ALONE;
}

/* An endless loop may time out every test of a class, and each costs its whole limit. */
static gboolean follows_a_timeout(const Suite *suite, const Test *test) {
    for (guint i = 0; i < test->index; i++) {
        const Test *other = suite->tests->pdata[i];
        if (other->outcome == TEST_FAILED && g_str_equal(other->entry, test->entry) &&
            test_has_timed_out(other))
            return TRUE;
    }
    return FALSE;
}

static gboolean may_fail_for_slowness(const Suite *suite, const Test *test, gboolean studies) {
    if (test->outcome != TEST_FAILED || !test->id || test->stopped)
        return FALSE;
    return test_has_timed_out(test)
               ? !follows_a_timeout(suite, test)
               : studies && test->seconds >= NOTICEABLE_SECONDS && test_may_measure_time(test);
}

/* Every run so far had probes, which can make a tight loop several times slower than the user sees it. */
static gboolean try_without_probes(Baseline *baseline, Runner *runner, Test *test, GError **error) {
    CheckResult result = CHECK_FAILED;
    runner_clear(runner);
    if (!suite_check_test(baseline->suite, test, test->context, NULL, 0, 0, baseline->deadline, &result,
                          error))
        return FALSE;
    if (result == CHECK_PASSED)
        take_as_only_slow(test, TEST_PASSED);
    return TRUE;
}

static gboolean examine(Baseline *baseline, Runner *runner, Test *test, gboolean studies, GError **error) {
    const Project *project = baseline->suite->project;
    if (test->refused) {
        set_aside(test, ASIDE_SANDBOX);
        return TRUE;
    }
    if (test->outside && !project->tool && !compare_with_free_run(runner, test, error))
        return FALSE;
    if (test->outcome != TEST_FAILED)
        return TRUE;
    g_auto(Rerun) first = {0};
    if (!find_context(runner, test, studies, &first, error))
        return FALSE;
    if (test->context < CONTEXT_BUILD)
        return take_lines(baseline, runner, test, studies, &first, error) &&
               (!may_fail_for_slowness(baseline->suite, test, studies) ||
                try_without_probes(baseline, runner, test, error));
    if (g_hash_table_contains(baseline->endless, test) && first.result.outcome != TEST_FAILED) {
        take_as_only_slow(test, first.result.outcome);
        test->seconds = first.result.seconds;
    } else if (project->tool && first.result.outcome == TEST_PASSED && test_has_timed_out(test)) {
        /* On a busy machine it would time out in a second build too, and then pass with some patch by luck.
         */
        set_aside(test, ASIDE_SLOW_IN_BUILD);
    } else if (project->tool && test->outside) {
        set_aside(test, ASIDE_SANDBOX_HIDES_FAILURE);
    } else if (!project->tool && first.result.outcome != TEST_FAILED) {
        set_aside(test, ASIDE_FLAKY);
    } else if (!project->tool) {
        test->context = CONTEXT_ALONE;
        return take_lines(baseline, runner, test, studies, &first, error);
    }
    return TRUE;
}

static gboolean has_ordinary_failure(const Baseline *baseline) {
    for (guint i = 0; i < baseline->suite->tests->len; i++) {
        const Test *test = baseline->suite->tests->pdata[i];
        if (test->outcome == TEST_FAILED && !g_hash_table_contains(baseline->endless, test))
            return TRUE;
    }
    return FALSE;
}

static Runner runner_for(const Baseline *baseline) {
    return (Runner){.spec = {.suite = baseline->suite, .kind = TEST_JVM_COVERAGE},
                    .deadline = baseline->deadline,
                    .patience = SECOND_CHANCE,
                    .on_end = rerun_record};
}

/* The build has run these free, and we run nothing so from now on. */
static gboolean try_writers_in_sandbox(Baseline *baseline, Runner *runner, GError **error) {
    const Suite *suite = baseline->suite;
    g_auto(Rerun) rerun = {0};
    runner->patience = SECOND_CHANCE;
    for (guint i = 0; suite->project->tool && i < suite->tests->len; i++) {
        Test *test = suite->tests->pdata[i];
        if (test->outcome != TEST_PASSED || !test->outside)
            continue;
        if (!rerun_test(runner, test, test->ordered ? CONTEXT_CLASS : CONTEXT_ALONE, &rerun, error))
            return FALSE;
        if (rerun.result.outcome != TEST_PASSED)
            set_aside(test, ASIDE_SANDBOX);
    }
    return TRUE;
}

/* A test that no JVM of ours makes fail as it did is flaky, or needs something that only the build gives it.
 */
static gboolean ask_build(Baseline *baseline, GError **error) {
    const Suite *suite = baseline->suite;
    g_autoptr(BuildOutcomes) outcomes = NULL;
    for (guint i = 0; i < suite->tests->len; i++) {
        Test *test = suite->tests->pdata[i];
        if (test->outcome != TEST_FAILED || test->context != CONTEXT_BUILD)
            continue;
        if (!outcomes) {
            observer_phase(suite->observer, "Running the build again, to see whether %s is flaky",
                           test->name);
            outcomes = build_outcomes_new(suite, NULL, NULL, baseline->deadline, error);
            if (!outcomes || !build_outcomes_expect_built(outcomes, error))
                return FALSE;
        }
        if (outcomes->of[i] != SEEN_FAILING_ALIKE)
            set_aside(test, outcomes->of[i] == SEEN_FAILING ? ASIDE_SANDBOX_HIDES_FAILURE : ASIDE_FLAKY);
    }
    return TRUE;
}

/* `twin` is an invocation of the same method that was run again, or NULL. */
static gboolean takes_after(const Test *test, const Test *twin) {
    return twin && twin->module == test->module && twin->outcome == TEST_FAILED &&
           twin->context == CONTEXT_ALONE && !test->outside && !test->stopped &&
           test_fails_alike(twin, test->failure, test->stack);
}

gboolean baseline_examine(Baseline *baseline, GError **error) {
    Suite *suite = baseline->suite;
    if (!suite_has_failure(suite))
        return TRUE;
    g_auto(Runner) runner = runner_for(baseline);
    Patience if_endless = has_ordinary_failure(baseline) ? SECOND_CHANCE : NO_PATIENCE;
    g_autoptr(GHashTable) by_method = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0, examined = 0; i < suite->tests->len; i++) {
        Test *test = suite->tests->pdata[i];
        if (test->outcome != TEST_FAILED || test->fails_only_alone)
            continue;
        g_autofree char *method = g_strndup(test->name, strcspn(test->name, "["));
        if (examined >= RERUN_TESTS && takes_after(test, g_hash_table_lookup(by_method, method)))
            continue;
        g_hash_table_insert(by_method, g_steal_pointer(&method), test);
        runner.patience = g_hash_table_contains(baseline->endless, test) ? if_endless : SECOND_CHANCE;
        observer_status(suite->observer, "%s again", test->name);
        if (!examine(baseline, &runner, test, examined++ < STUDIED_TESTS, error))
            return FALSE;
    }
    echoes_resolve(suite, baseline->coverage);
    if (!try_writers_in_sandbox(baseline, &runner, error))
        return FALSE;
    suite->set_up_seconds = MAX(suite->set_up_seconds, runner.set_up_seconds);
    runner_clear(&runner);
    return ask_build(baseline, error);
}

gboolean baseline_try_alone(Baseline *baseline, Test *test, GError **error) {
    g_auto(Runner) runner = runner_for(baseline);
    g_auto(Rerun) alone = {0};
    observer_status(baseline->suite->observer, "%s alone", test->name);
    if (!rerun_test(&runner, test, CONTEXT_ALONE, &alone, error))
        return FALSE;
    /* One that counts on the tests before it has no fault of the code to show. */
    if (alone.result.outcome != TEST_FAILED || test->outside || test->ordered)
        return TRUE;
    test->outcome = TEST_FAILED;
    test->fails_only_alone = TRUE;
    test->failure = g_strdup(alone.result.failure);
    test->stack = g_strdupv(alone.result.stack);
    test->stopped = alone.result.stopped;
    return take_lines(baseline, &runner, test, TRUE, &alone, error);
}
