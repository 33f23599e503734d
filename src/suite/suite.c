/* The run without a patch: the whole suite once, then each failing test again in a new JVM. */
#include "suite/suite.h"

#include "base/error.h"
#include "suite/baseline.h"
#include "suite/cache.h"
#include "suite/pattern.h"
#include "suite/test.h"

#include <string.h>

static const Patience FIRST_PATIENCE = {.stuck = 10, .stuck_again = 1, .quiet = 60};
/* A test that has computed this long without starting a new line has shown nearly all its coverage. Such
 * tests are cut short once a run with --test has taken HURRY_SECONDS, and any other once it has taken
 * HURRY_SHARE of its time. */
#define HASTE_SECONDS 0.5
#define HURRY_SECONDS 15
#define HURRY_SHARE 0.15

#define NAMED_IN_NOTICE 5

static void baseline_clear(Baseline *baseline) {
    coverage_free(baseline->coverage);
    g_clear_pointer(&baseline->excluded, g_regex_unref);
    g_hash_table_unref(baseline->endless);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Baseline, baseline_clear)

static gboolean is_run_by_own_class(const TestEnd *end) {
    return g_str_has_prefix(end->name, end->entry) && end->name[strlen(end->entry)] == '#';
}

/* A test that is run twice, as by a suite and by its own class, is one test, which fails if either run does.
 * If both end alike, it is later run by its own class, since a suite makes all its tests each time. */
static gboolean record(Runner *runner, const TestEnd *end) {
    Baseline *baseline = runner->data;
    Test *test = suite_find_test(baseline->suite, runner->spec.module, end->name);
    if (!test || (test->outcome != TEST_FAILED && end->outcome == TEST_FAILED) ||
        test->outcome == TEST_SKIPPED || test->cut ||
        (test->outcome == end->outcome && !end->cut && is_run_by_own_class(end))) {
        test = test ? test : suite_add_test(baseline->suite, runner->spec.module, end->name);
        g_free(test->entry);
        g_free(test->id);
        test->entry = g_strdup(end->entry);
        test->id = g_strdup(end->id);
        test->outcome = patterns_match(baseline->excluded, end->name) ? TEST_SET_ASIDE : end->outcome;
        test->seconds = end->seconds;
        test->cut = end->cut && test->outcome == TEST_PASSED;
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
        runner.patience.haste = deadline_passed(baseline->hurry) ? HASTE_SECONDS : 0;
        if (!runner_run(&runner, *entry, NULL, NULL, error))
            return FALSE;
        if (module->jvm_per_class)
            runner_clear(&runner);
    }
    suite->set_up_seconds = MAX(suite->set_up_seconds, runner.set_up_seconds);
    return TRUE;
}

static gboolean has_failure(const Suite *suite) {
    for (guint i = 0; i < suite->tests->len; i++)
        if (((const Test *)suite->tests->pdata[i])->outcome == TEST_FAILED)
            return TRUE;
    return FALSE;
}

/* Runs to their end the cut tests that may be the ones to repair: the targets, or all if nothing else fails.
 */
static gboolean finish_cut_tests(Baseline *baseline, GError **error) {
    Suite *suite = baseline->suite;
    g_autoptr(GRegex) targets = patterns_compile(suite->options->targets);
    if (!targets && has_failure(suite))
        return TRUE;
    g_auto(Runner) runner = {.spec = {.suite = suite, .kind = TEST_JVM_COVERAGE},
                             .deadline = baseline->deadline,
                             .patience = FIRST_PATIENCE,
                             .on_end = record,
                             .data = baseline};
    for (guint i = 0; i < suite->tests->len; i++) {
        const Test *test = suite->tests->pdata[i];
        if (!test->cut || (targets && !patterns_match(targets, test->name)))
            continue;
        if (test->module->jvm_per_class || runner.spec.module != test->module)
            runner_clear(&runner);
        runner.spec.module = test->module;
        g_autofree char *entry = g_strdup(test->entry);
        g_autofree char *id = g_strdup(test->id);
        observer_status(suite->observer, "%s to its end", test->name);
        if (!runner_run(&runner, entry, id, NULL, error))
            return FALSE;
    }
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

static gboolean run_baseline(Suite *suite, Deadline deadline, GError **error) {
    g_auto(Baseline) baseline = {suite,
                                 coverage_new(),
                                 patterns_compile(suite->options->excluded),
                                 g_hash_table_new(NULL, NULL),
                                 deadline,
                                 deadline_share(deadline, HURRY_SHARE)};
    if (suite->options->targets)
        baseline.hurry = MIN(baseline.hurry, deadline_in(HURRY_SECONDS));
    for (guint i = 0; i < suite->project->modules->len; i++)
        if (!run_module(&baseline, suite->project->modules->pdata[i], error))
            return FALSE;
    if (suite->tests->len == 0)
        return fail(
            error, ERROR_PROJECT,
            "no tests were found%s. A repair needs a failing JUnit or TestNG test: check that the build "
            "runs one, or name the tests and their framework with --tests and --classpath.",
            baseline.excluded ? " besides those of --exclude-test" : "");
    if (!finish_cut_tests(&baseline, error) || !keep_targets(suite, error) ||
        !baseline_examine_failures(&baseline, error))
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
    guint cut = 0;
    for (guint i = 0; i < suite->tests->len; i++)
        cut += ((const Test *)suite->tests->pdata[i])->cut;
    if (cut > 0)
        observer_notice(suite->observer,
                        "To save time, %u slow tests were cut short and are taken to pass. They run to their "
                        "end when a patch is confirmed.",
                        cut);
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
