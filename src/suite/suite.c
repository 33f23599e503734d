/* The run without a patch: the whole suite once, then each failing test again in a new JVM. */
#include "suite/suite.h"

#include "base/error.h"
#include "suite/cache.h"
#include "suite/coverage.h"
#include "suite/pattern.h"
#include "suite/runner.h"
#include "suite/test.h"

#include <string.h>

static const Patience FIRST_PATIENCE = {.stuck = 10, .stuck_again = 1, .quiet = 60};
/* When another failure is reason enough to be here, a stuck test may well be only slow. */
static const Patience SECOND_CHANCE = {.stuck = 25, .stuck_again = 2, .quiet = 120};
/* For a test that is known to be endless, and is run again only for its lines. */
static const Patience NO_PATIENCE = {.stuck = 0.5, .stuck_again = 0.3, .quiet = 1};

enum {
    FLAKY_TRIES = 2, /* runs in new JVMs of a failing test that was seen to pass in a used one */
    NAMED_IN_NOTICE = 5,
};

typedef struct {
    Suite *suite;
    Coverage *coverage;
    GRegex *excluded;
    GHashTable *endless; /* a set of Test */
    Deadline deadline;
} Baseline;

static void baseline_clear(Baseline *baseline) {
    coverage_free(baseline->coverage);
    g_clear_pointer(&baseline->excluded, g_regex_unref);
    g_hash_table_unref(baseline->endless);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Baseline, baseline_clear)

static void test_take_failure(Test *test, const TestEnd *end) {
    g_free(test->failure);
    g_strfreev(test->stack);
    test->failure = g_strdup(end->failure);
    test->stack = end->stack ? json_to_strv(end->stack) : NULL;
    test->stopped = end->stopped;
}

/* A test that is run twice, as by a suite and by its own class, is one test, which fails if either run does.
 */
static gboolean record(Runner *runner, const TestEnd *end) {
    Baseline *baseline = runner->data;
    Test *test = suite_find_test(baseline->suite, runner->spec.module, end->name);
    if (!test || (test->outcome != TEST_FAILED && end->outcome == TEST_FAILED) ||
        test->outcome == TEST_SKIPPED) {
        test = test ? test : suite_add_test(baseline->suite, runner->spec.module, end->name);
        g_free(test->entry);
        g_free(test->id);
        test->entry = g_strdup(end->entry);
        test->id = g_strdup(end->id);
        test->outcome = patterns_match(baseline->excluded, end->name) ? TEST_SET_ASIDE : end->outcome;
        test->seconds = end->seconds;
        test_take_failure(test, end);
        if (end->endless)
            g_hash_table_add(baseline->endless, test);
    }
    coverage_add(baseline->coverage, test, end->lines);
    return TRUE;
}

static gboolean run_module(Baseline *baseline, const Module *module, GError **error) {
    Suite *suite = baseline->suite;
    g_auto(Runner) runner = {.spec = {.suite = suite, .module = module, .kind = TEST_JVM_COVERAGE},
                             .deadline = baseline->deadline,
                             .patience = FIRST_PATIENCE,
                             .on_end = record,
                             .data = baseline};
    for (GStrv entry = module->test_class_names; *entry; entry++) {
        if (patterns_match(baseline->excluded, *entry))
            continue;
        observer_status(suite->observer, "%u tests, now %s", suite->tests->len, *entry);
        if (!runner_run(&runner, *entry, NULL, NULL, error))
            return FALSE;
        if (module->jvm_per_class)
            runner_clear(&runner);
    }
    suite->set_up_seconds = MAX(suite->set_up_seconds, runner.set_up_seconds);
    return TRUE;
}

/* A failure in a class's set-up hides its methods, so it stands for any of them. */
static gboolean mark_targets(const Suite *suite, char *pattern, gboolean *targeted) {
    g_autofree char *class_part = g_strndup(pattern, strcspn(pattern, "#"));
    g_autoptr(GRegex) tests = patterns_compile((char *[]){pattern, NULL});
    g_autoptr(GRegex) classes = patterns_compile((char *[]){class_part, NULL});
    gboolean found = FALSE;
    for (guint i = 0; i < suite->tests->len; i++) {
        const Test *test = suite->tests->pdata[i];
        if (patterns_match(test->id || *class_part == '*' ? tests : classes, test->name))
            found = targeted[i] = TRUE;
    }
    return found;
}

static gboolean keep_targets(Suite *suite, GError **error) {
    if (!suite->options->targets || !*suite->options->targets)
        return TRUE;
    g_autofree gboolean *targeted = g_new0(gboolean, suite->tests->len);
    for (GStrv pattern = suite->options->targets; *pattern; pattern++)
        if (!mark_targets(suite, *pattern, targeted))
            return fail(
                error, ERROR_USAGE,
                "--test %s matches none of the %u tests that ran. Write it as pkg.Class#method, as in "
                "%s.",
                *pattern, suite->tests->len, ((Test *)suite->tests->pdata[0])->name);
    for (guint i = 0; i < suite->tests->len; i++) {
        Test *test = suite->tests->pdata[i];
        if (test->outcome == TEST_FAILED && !targeted[i])
            test->outcome = TEST_SET_ASIDE;
    }
    return TRUE;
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

static gboolean examine_failures(Baseline *baseline, GError **error) {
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

static gboolean run_baseline(Suite *suite, Deadline deadline, GError **error) {
    g_auto(Baseline) baseline = {suite, coverage_new(), patterns_compile(suite->options->excluded),
                                 g_hash_table_new(NULL, NULL), deadline};
    for (guint i = 0; i < suite->project->modules->len; i++)
        if (!run_module(&baseline, suite->project->modules->pdata[i], error))
            return FALSE;
    if (suite->tests->len == 0)
        return fail(
            error, ERROR_PROJECT,
            "no tests were found%s. A repair needs a failing JUnit or TestNG test: check that the build "
            "runs one, or name the tests and their framework with --tests and --classpath.",
            baseline.excluded ? " besides those of --exclude-test" : "");
    if (!keep_targets(suite, error) || !examine_failures(&baseline, error))
        return FALSE;
    coverage_fill_files(baseline.coverage, suite);
    return TRUE;
}

/* NULL if there are none. */
static char *name_set_aside(const Suite *suite, gboolean flaky) {
    g_autoptr(GRegex) excluded = patterns_compile(suite->options->excluded);
    GString *names = g_string_new(NULL);
    guint count = 0;
    for (guint i = 0; i < suite->tests->len; i++) {
        const Test *test = suite->tests->pdata[i];
        if (test->outcome == TEST_SET_ASIDE && test->flaky == flaky &&
            !patterns_match(excluded, test->name) && count++ < NAMED_IN_NOTICE)
            g_string_append_printf(names, "%s%s", names->len ? ", " : "", test->name);
    }
    if (count > NAMED_IN_NOTICE)
        g_string_append_printf(names, " and %u more", count - NAMED_IN_NOTICE);
    return g_string_free(names, count == 0);
}

static void tell_of_set_aside(const Suite *suite) {
    g_autofree char *flaky = name_set_aside(suite, TRUE);
    g_autofree char *others = name_set_aside(suite, FALSE);
    if (flaky)
        observer_notice(suite->observer,
                        "Set aside as flaky, having failed in the suite but not when run alone: %s.", flaky);
    if (others)
        observer_notice(suite->observer, "Set aside as failing but not named by --test: %s.", others);
}

Suite *suite_run(const Project *project, const SuiteOptions *options, Deadline deadline, Observer *observer,
                 GError **error) {
    g_autoptr(Suite) suite = suite_new(project, options, observer);
    if (!suite_load(suite)) {
        observer_phase(observer, "Running the tests");
        if (!run_baseline(suite, deadline, error))
            return NULL;
        suite_store(suite);
    }
    for (guint i = 0; i < suite->tests->len; i++)
        if (((Test *)suite->tests->pdata[i])->outcome == TEST_FAILED)
            g_ptr_array_add(suite->failing, suite->tests->pdata[i]);
    tell_of_set_aside(suite);
    return g_steal_pointer(&suite);
}
