/* Runs tests against changed classes, in JVMs that change nothing else. */
#include "project/pattern.h"
#include "suite/parts.h"
#include "suite/runner.h"
#include "suite/test.h"

/* A test may take this much longer than it did without a patch. The constant covers a cold or busy JVM. */
enum {
    SLOWDOWN = 10,
    SLACK_SECONDS = 8,
    CUT_TEST_SECONDS = 600, /* for one whose time is not known */
    /* Once a new JVM has confirmed so many failures, the shared one is believed. */
    CONFIRMED_FAILURES = 2,
};

typedef struct {
    const Suite *suite;
    const char *overlay;
    GHashTable *entries;
    Deadline deadline;
    const Test *awaited; /* the one test that was asked for, if any */
    gboolean awaited_passed;
    gboolean awaited_failed;
    gboolean awaited_fails_otherwise; /* than it did without the overlay */
    gboolean invocation_passed;       /* these count if the test itself is not reported */
    gboolean invocation_failed;
    const Test *killing_test;
    gboolean is_unproven; /* it has not been seen to pass without the patch in the same company */
    GPtrArray *suspects;  /* tests that passed without the patch, and failed in this run of the suite */
    GPtrArray *excused;
} Check;

static double allowance(Runner *runner, const char *name) {
    const Suite *suite = runner->spec.suite;
    const Test *test = name ? suite_find_test(suite, runner->spec.module, name) : NULL;
    if (test && test->cut)
        return CUT_TEST_SECONDS;
    if (test && test->stopped)
        return SLACK_SECONDS + MIN(test->seconds, SLACK_SECONDS);
    return SLACK_SECONDS + SLOWDOWN * (test ? test->seconds : suite->set_up_seconds);
}

/* The test that this end counts against; NULL if it is as it should be. */
static const Test *blame(const Runner *runner, const TestEnd *end) {
    if (end->outcome == TEST_PASSED)
        return NULL;
    const Suite *suite = runner->spec.suite;
    const Test *test = suite_find_test(suite, runner->spec.module, end->name);
    if (!test) {
        g_autoptr(GRegex) excluded = patterns_compile(suite->options->excluded);
        return end->outcome == TEST_FAILED && !patterns_match(excluded, end->name)
                   ? suite_stand_in(suite, runner->spec.module, end->entry)
                   : NULL;
    }
    if (test->context == CONTEXT_BUILD)
        return NULL;
    return suite_counts(suite, test) || (test->outcome == TEST_SKIPPED && end->outcome == TEST_FAILED) ? test
                                                                                                       : NULL;
}

/* Where an endless test was stopped is chance. */
static gboolean fails_otherwise(const Test *test, const TestEnd *end) {
    return end->outcome == TEST_FAILED &&
           (end->stopped || test->stopped
                ? end->stopped != test->stopped
                : test_hash_failure(end->failure) != test_hash_failure(test->failure));
}

/* A tear-down may count on the whole class having run, so it is not held against a test that ran alone. */
static gboolean note_single(Runner *runner, const TestEnd *end) {
    Check *check = runner->data;
    if (!check->awaited->id) {
        check->awaited_failed |= g_str_equal(end->entry, check->awaited->entry) && blame(runner, end);
    } else if (g_str_equal(end->name, check->awaited->name)) {
        check->awaited_passed = TRUE;
        check->awaited_failed |= end->outcome != TEST_PASSED;
        check->awaited_fails_otherwise |= fails_otherwise(check->awaited, end);
    } else if (test_has_invocation(check->awaited, end->name)) {
        check->invocation_passed |= end->outcome == TEST_PASSED;
        check->invocation_failed |= end->outcome == TEST_FAILED;
    }
    return TRUE;
}

static Runner runner_for(Check *check, const Module *module) {
    return (Runner){.spec = {check->suite, module, TEST_JVM_PLAIN, check->overlay, 0},
                    .deadline = check->deadline,
                    .on_end = note_single,
                    .allowance = allowance,
                    .data = check};
}

static gboolean run_single(Runner *runner, const Test *test, TestContext context, GError **error) {
    Check *check = runner->data;
    check->awaited = test;
    check->awaited_passed = !test->id;
    check->awaited_failed = check->awaited_fails_otherwise = FALSE;
    check->invocation_passed = check->invocation_failed = FALSE;
    gboolean has_run = runner_run_test(runner, test, context, error);
    check->awaited_passed |= check->invocation_passed && !check->invocation_failed;
    check->awaited_passed &= !check->awaited_failed;
    return has_run;
}

gboolean suite_check_test(const Suite *suite, const Test *test, TestContext context, const char *overlay,
                          int candidate, int site, Deadline deadline, CheckResult *result, GError **error) {
    Check check = {.suite = suite, .overlay = overlay, .deadline = deadline};
    g_auto(Runner) runner = runner_for(&check, test->module);
    runner.spec.candidate = candidate;
    runner.spec.site = site;
    gboolean has_run = run_single(&runner, test, context, error);
    *result = check.awaited_passed                                  ? CHECK_PASSED
              : runner.has_missed_overlay                           ? CHECK_MISSED_OVERLAY
              : candidate && runner.jvm && !runner.has_reached_site ? CHECK_MISSED_SITE
                                                                    : CHECK_FAILED;
    return has_run;
}

/* Sets `is_shared` if another test has run in its JVM. */
static gboolean run_failing(Runner *runner, const Test *test, gboolean *is_shared, GError **error) {
    if (test->fails_only_alone || test->context > CONTEXT_ALONE)
        runner_clear(runner);
    *is_shared = runner->jvm != NULL;
    return run_single(runner, test, test->context, error);
}

/* The failing tests share a JVM, but one that fails after another has run gets a new one before it is blamed.
 */
static gboolean check_failing(Check *check, GError **error) {
    g_auto(Runner) runner = runner_for(check, NULL);
    for (guint i = 0; i < check->suite->failing->len && !check->killing_test;) {
        const Test *test = check->suite->failing->pdata[i];
        if (test->context == CONTEXT_BUILD) {
            i++;
            continue;
        }
        gboolean is_shared = FALSE;
        if (!run_failing(&runner, test, &is_shared, error))
            return FALSE;
        if (check->awaited_passed)
            i++;
        else if (is_shared)
            runner_clear(&runner);
        else
            check->killing_test = test;
    }
    return TRUE;
}

gboolean suite_check_each(const Suite *suite, const char *overlay, Deadline deadline, GPtrArray *passing,
                          gboolean *alters_failure, GError **error) {
    Check check = {.suite = suite, .overlay = overlay, .deadline = deadline};
    g_auto(Runner) runner = runner_for(&check, NULL);
    for (guint i = 0, confirmed = 0; i < suite->failing->len;) {
        const Test *test = suite->failing->pdata[i];
        gboolean is_shared = FALSE;
        if (!run_failing(&runner, test, &is_shared, error))
            return FALSE;
        if (!check.awaited_passed && is_shared && confirmed < CONFIRMED_FAILURES) {
            runner_clear(&runner);
            continue;
        }
        if (check.awaited_passed)
            g_ptr_array_add(passing, (gpointer)test);
        *alters_failure |= check.awaited_fails_otherwise;
        confirmed += !check.awaited_passed;
        i++;
    }
    return TRUE;
}

static gboolean note_in_suite(Runner *runner, const TestEnd *end) {
    Check *check = runner->data;
    const Test *test = blame(runner, end);
    if (test && g_ptr_array_find(check->excused, test, NULL))
        return TRUE;
    if (test && !g_ptr_array_find(check->suspects, test, NULL))
        g_ptr_array_add(check->suspects, (gpointer)test);
    /* Each endless test costs its whole allowance, so one is enough. */
    if (test && end->stopped)
        check->killing_test = test;
    return !check->killing_test;
}

/* A test is guilty at once if, by itself, it passes without the patch and not with it. */
static gboolean try_suspect(Check *check, const Test *test, GError **error) {
    CheckResult patched = CHECK_FAILED;
    CheckResult unpatched = CHECK_FAILED;
    TestContext context = MAX(test->context, test->ordered ? CONTEXT_CLASS : CONTEXT_ALONE);
    if (!suite_check_test(check->suite, test, context, check->overlay, 0, 0, check->deadline, &patched,
                          error) ||
        (patched != CHECK_PASSED &&
         !suite_check_test(check->suite, test, context, NULL, 0, 0, check->deadline, &unpatched, error)))
        return FALSE;
    gboolean with = patched == CHECK_PASSED;
    gboolean without = unpatched == CHECK_PASSED;
    /* A test that was cut short may have been failing all along. That decides nothing if it is no target. */
    if (without || (!with && test->cut && !check->suite->options->targets))
        check->killing_test = test;
    /* What fails in our JVM even without a patch is left to the build, if there is one. */
    else if (!with && (test->cut || check->suite->project->tool))
        g_ptr_array_add(check->excused, (gpointer)test);
    return TRUE;
}

/* A suspect that was one in the `earlier` run too is guilty. Without such a run, each is tried by itself. */
static gboolean check_module(Check *check, const Module *module, GPtrArray *earlier, GError **error) {
    g_autoptr(json_t) parts = parts_of_module(check->suite, module, check->entries);
    g_auto(Runner) runner = runner_for(check, module);
    runner.on_end = note_in_suite;
    for (size_t i = 0; i < json_array_size(parts) && !check->killing_test; i++) {
        guint tried = check->suspects->len;
        if (!runner_run(&runner, json_array_get(parts, i), error))
            return FALSE;
        for (; tried < check->suspects->len && !check->killing_test; tried++) {
            const Test *test = check->suspects->pdata[tried];
            check->is_unproven = earlier && g_ptr_array_find(earlier, test, NULL);
            if (check->is_unproven)
                check->killing_test = test;
            else if (!try_suspect(check, test, error))
                return FALSE;
        }
    }
    return TRUE;
}

static gboolean check_module_twice(Check *check, const Module *module, GError **error) {
    g_autoptr(GPtrArray) first = check->suspects = g_ptr_array_new();
    if (!check_module(check, module, NULL, error))
        return FALSE;
    for (guint i = 0; i < check->excused->len; i++)
        g_ptr_array_remove(first, check->excused->pdata[i]);
    if (check->killing_test || first->len == 0)
        return TRUE;
    g_autoptr(GPtrArray) second = check->suspects = g_ptr_array_new();
    if (!check_module(check, module, first, error))
        return FALSE;
    g_ptr_array_extend(second, first, NULL, NULL);
    for (guint i = 0; i < second->len && !check->killing_test; i++)
        suite_tell_of_flaky(check->suite, second->pdata[i]);
    return TRUE;
}

gboolean suite_check(const Suite *suite, const char *overlay, GHashTable *entries, Deadline deadline,
                     const Test **killing_test, GError **error) {
    g_autoptr(GPtrArray) excused = g_ptr_array_new();
    Check check = {
        .suite = suite, .overlay = overlay, .entries = entries, .deadline = deadline, .excused = excused};
    gboolean ran = check_failing(&check, error);
    for (guint i = 0; ran && i < suite->project->modules->len && !check.killing_test; i++)
        ran = check_module_twice(&check, suite->project->modules->pdata[i], error);
    /* They may count on classes that were left out. */
    if (ran && entries && check.killing_test && check.is_unproven)
        return suite_check(suite, overlay, NULL, deadline, killing_test, error);
    *killing_test = check.killing_test;
    return ran;
}
