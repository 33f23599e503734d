/* Runs tests against changed classes, in JVMs that change nothing else. */
#include "suite/pattern.h"
#include "suite/runner.h"
#include "suite/test.h"

/* A test may take this much longer than it did without a patch. The constant covers a cold or busy JVM. */
enum {
    SLOWDOWN = 10,
    SLACK_SECONDS = 8,
    CUT_TEST_SECONDS = 600, /* for one whose time is not known */
};

typedef struct {
    const Suite *suite;
    const char *overlay;
    Deadline deadline;
    const Test *awaited; /* the one test that was asked for, if any */
    gboolean awaited_passed;
    const Test *culprit;
    GPtrArray *suspects; /* tests that passed without the patch, and failed in this run of the suite */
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

static gboolean counts(const Test *test) {
    return test->outcome == TEST_PASSED || test->outcome == TEST_FAILED;
}

/* Who is to blame for a failure that the suite has no name for: one in set-up, or of a test that only runs
 * now. NULL if the class decides nothing. */
static const Test *stand_in(const Runner *runner, const TestEnd *end) {
    const Suite *suite = runner->spec.suite;
    g_autoptr(GRegex) excluded = patterns_compile(suite->options->excluded);
    if (patterns_match(excluded, end->name))
        return NULL;
    const Test *first = NULL;
    for (guint i = 0; i < suite->tests->len; i++) {
        const Test *test = suite->tests->pdata[i];
        if (test->module != runner->spec.module || !g_str_equal(test->entry, end->entry))
            continue;
        if (!test->id)
            return counts(test) ? test : NULL;
        first = !first && counts(test) ? test : first;
    }
    return first;
}

/* The test that this end counts against; NULL if it is as it should be. */
static const Test *blame(const Runner *runner, const TestEnd *end) {
    if (end->outcome == TEST_PASSED)
        return NULL;
    const Test *test = suite_find_test(runner->spec.suite, runner->spec.module, end->name);
    if (!test)
        return end->outcome == TEST_FAILED ? stand_in(runner, end) : NULL;
    return counts(test) || (test->outcome == TEST_SKIPPED && end->outcome == TEST_FAILED) ? test : NULL;
}

/* A tear-down may count on the whole class having run, so it is not held against a test that ran alone. */
static gboolean note_single(Runner *runner, const TestEnd *end) {
    Check *check = runner->data;
    if (!check->awaited->id)
        check->awaited_passed = check->awaited_passed && !blame(runner, end);
    else if (g_str_equal(end->name, check->awaited->name))
        check->awaited_passed = end->outcome == TEST_PASSED;
    return TRUE;
}

static Runner runner_for(Check *check, const Module *module) {
    return (Runner){.spec = {check->suite, module, TEST_JVM_PLAIN, check->overlay, 0},
                    .deadline = check->deadline,
                    .on_end = note_single,
                    .allowance = allowance,
                    .data = check};
}

static gboolean run_single(Runner *runner, const Test *test, GError **error) {
    Check *check = runner->data;
    check->awaited = test;
    check->awaited_passed = !test->id;
    g_auto(GStrv) skip =
        test->id ? NULL : suite_set_aside_ids(check->suite, test->module, test->entry, FALSE);
    return runner_run(runner, test->entry, test->id, skip, error);
}

gboolean suite_check_test(const Suite *suite, const Test *test, const char *overlay, int candidate,
                          Deadline deadline, gboolean *passed, GError **error) {
    Check check = {.suite = suite, .overlay = overlay, .deadline = deadline};
    g_auto(Runner) runner = runner_for(&check, test->module);
    runner.spec.candidate = candidate;
    gboolean ran = run_single(&runner, test, error);
    *passed = check.awaited_passed;
    return ran;
}

/* The failing tests share a JVM, but one that fails after another has run gets a new one before it is blamed.
 */
static gboolean check_failing(Check *check, GError **error) {
    g_auto(Runner) runner = runner_for(check, NULL);
    for (guint i = 0; i < check->suite->failing->len && !check->culprit;) {
        const Test *test = check->suite->failing->pdata[i];
        if (test->module != runner.spec.module)
            runner_clear(&runner);
        runner.spec.module = test->module;
        gboolean used = runner.jvm != NULL;
        if (!run_single(&runner, test, error))
            return FALSE;
        if (check->awaited_passed)
            i++;
        else if (used)
            runner_clear(&runner);
        else
            check->culprit = test;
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
        check->culprit = test;
    return !check->culprit;
}

/* A test is guilty at once if, by itself, it passes without the patch and not with it. */
static gboolean try_suspect(Check *check, const Test *test, GError **error) {
    gboolean with = FALSE;
    gboolean without = FALSE;
    if (!suite_check_test(check->suite, test, check->overlay, 0, check->deadline, &with, error) ||
        (!with && !suite_check_test(check->suite, test, NULL, 0, check->deadline, &without, error)))
        return FALSE;
    /* A test that was cut short may have been failing all along. That decides nothing if it is no target. */
    if (without || (!with && test->cut && !check->suite->options->targets))
        check->culprit = test;
    else if (!with && test->cut)
        g_ptr_array_add(check->excused, (gpointer)test);
    return TRUE;
}

/* A suspect that was one in the `earlier` run too is guilty. Without such a run, each is tried by itself. */
static gboolean check_module(Check *check, const Module *module, GPtrArray *earlier, GError **error) {
    g_autoptr(GRegex) excluded = patterns_compile(check->suite->options->excluded);
    g_auto(Runner) runner = runner_for(check, module);
    runner.on_end = note_in_suite;
    for (GStrv entry = module->test_class_names; *entry && !check->culprit; entry++) {
        guint tried = check->suspects->len;
        g_auto(GStrv) skip = suite_set_aside_ids(check->suite, module, *entry, FALSE);
        if (!patterns_match(excluded, *entry) && !runner_run(&runner, *entry, NULL, skip, error))
            return FALSE;
        if (module->jvm_per_class)
            runner_clear(&runner);
        for (; tried < check->suspects->len && !check->culprit; tried++) {
            const Test *test = check->suspects->pdata[tried];
            if (earlier && g_ptr_array_find(earlier, test, NULL))
                check->culprit = test;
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
    if (check->culprit || first->len == 0)
        return TRUE;
    g_autoptr(GPtrArray) second = check->suspects = g_ptr_array_new();
    if (!check_module(check, module, first, error))
        return FALSE;
    g_ptr_array_extend(second, first, NULL, NULL);
    for (guint i = 0; i < second->len && !check->culprit; i++)
        observer_notice(
            check->suite->observer,
            "%s is flaky and is set aside: with the same patch, it failed in one run and passed in "
            "another.",
            ((Test *)second->pdata[i])->name);
    return TRUE;
}

gboolean suite_check(const Suite *suite, const char *overlay, Deadline deadline, const Test **culprit,
                     GError **error) {
    g_autoptr(GPtrArray) excused = g_ptr_array_new();
    Check check = {.suite = suite, .overlay = overlay, .deadline = deadline, .excused = excused};
    gboolean ran = check_failing(&check, error);
    for (guint i = 0; ran && i < suite->project->modules->len && !check.culprit; i++)
        ran = check_module_twice(&check, suite->project->modules->pdata[i], error);
    *culprit = check.culprit;
    return ran;
}
