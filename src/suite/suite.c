/* The run without a patch: the whole suite once, then each failing test again in a new JVM. */
#include "suite/suite.h"

#include "base/error.h"
#include "project/pattern.h"
#include "suite/baseline.h"
#include "suite/cache.h"
#include "suite/notices.h"
#include "suite/test.h"

#include <string.h>

/* Where we run the suite ourselves, slow tests are cut short once a run with --test has taken HURRY_SECONDS,
 * and any other once it has taken HURRY_SHARE of its time. */
#define HURRY_SECONDS 15
#define HURRY_SHARE 0.15

/* Of the passing tests that a pattern of --test names, so many are tried alone if none of them fails. */
#define MOST_TRIED_ALONE 10

static void baseline_clear(Baseline *baseline) {
    coverage_free(baseline->coverage);
    g_clear_pointer(&baseline->excluded, g_regex_unref);
    g_hash_table_unref(baseline->endless);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Baseline, baseline_clear)

/* A failure in a class's set-up hides its methods, so it stands for any of them. */
static GPtrArray *list_named(const Suite *suite, char *pattern) {
    g_autofree char *class_part = g_strndup(pattern, strcspn(pattern, "#"));
    g_autoptr(GRegex) tests = patterns_compile((char *[]){pattern, NULL});
    g_autoptr(GRegex) classes = patterns_compile((char *[]){class_part, NULL});
    GPtrArray *named = g_ptr_array_new();
    for (guint i = 0; i < suite->tests->len; i++) {
        Test *test = suite->tests->pdata[i];
        if (patterns_match(test->id || *class_part == '*' ? tests : classes, test->name))
            g_ptr_array_add(named, test);
    }
    return named;
}

/* An earlier test may have hidden the fault, as by filling a cache. */
static gboolean try_alone_if_none_fails(Baseline *baseline, const GPtrArray *named, GError **error) {
    for (guint i = 0; i < named->len; i++)
        if (((const Test *)named->pdata[i])->outcome == TEST_FAILED)
            return TRUE;
    for (guint i = 0; i < MIN(named->len, MOST_TRIED_ALONE); i++) {
        Test *test = named->pdata[i];
        if (test->outcome == TEST_PASSED && !baseline_try_alone(baseline, test, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean keep_targets(Baseline *baseline, GError **error) {
    Suite *suite = baseline->suite;
    if (!suite->options->targets || !*suite->options->targets)
        return TRUE;
    g_autofree gboolean *targeted = g_new0(gboolean, suite->tests->len);
    for (GStrv pattern = suite->options->targets; *pattern; pattern++) {
        g_autoptr(GPtrArray) named = list_named(suite, *pattern);
        if (named->len == 0)
            return fail(
                error, ERROR_USAGE,
                "--test %s matches none of the %u tests that ran. Write it as pkg.Class#method, as in %s.",
                *pattern, suite->tests->len, ((Test *)suite->tests->pdata[0])->name);
        if (!try_alone_if_none_fails(baseline, named, error))
            return FALSE;
        for (guint i = 0; i < named->len; i++)
            targeted[((const Test *)named->pdata[i])->index] = TRUE;
    }
    for (guint i = 0; i < suite->tests->len; i++) {
        Test *test = suite->tests->pdata[i];
        if (test->outcome == TEST_FAILED && !targeted[i])
            test->outcome = TEST_SET_ASIDE;
    }
    return TRUE;
}

static gboolean has_included_test(const Suite *suite) {
    for (guint i = 0; i < suite->tests->len; i++)
        if (!((const Test *)suite->tests->pdata[i])->is_excluded)
            return TRUE;
    return FALSE;
}

static gboolean run_baseline(Suite *suite, Deadline deadline, double unhurried, GError **error) {
    g_auto(Baseline) baseline = {suite,
                                 coverage_new(suite->project),
                                 patterns_compile(suite->options->excluded),
                                 g_hash_table_new(NULL, NULL),
                                 deadline,
                                 deadline_in(unhurried)};
    if (!baseline_gather(&baseline, error))
        return FALSE;
    if (!has_included_test(suite))
        return fail(
            error, ERROR_NO_TESTS,
            "no tests were found%s. A repair needs a failing JUnit or TestNG test: check that the build "
            "runs one, or name the tests and their framework with --tests and --classpath.",
            baseline.excluded ? " besides those of --exclude-test" : "");
    if (!keep_targets(&baseline, error) || !baseline_examine(&baseline, error))
        return FALSE;
    coverage_fill_files(baseline.coverage, suite);
    return TRUE;
}

/* For how long no test is cut short. */
static double unhurried_seconds(const SuiteOptions *options, Deadline deadline) {
    double seconds = deadline == DEADLINE_NEVER ? G_MAXINT32 : -seconds_since(deadline) * HURRY_SHARE;
    return options->targets ? MIN(seconds, HURRY_SECONDS) : seconds;
}

Suite *suite_run(const Project *project, const SuiteOptions *options, Deadline deadline, Observer *observer,
                 GError **error) {
    g_autoptr(Suite) suite = suite_new(project, options, observer);
    double unhurried = unhurried_seconds(options, deadline);
    if (!suite_load(suite, unhurried)) {
        observer_phase(observer, project->tool ? "Running the failing tests again" : "Running the tests");
        if (!run_baseline(suite, deadline, unhurried, error))
            return NULL;
        suite_store(suite, unhurried);
    }
    for (guint i = 0; i < suite->tests->len; i++)
        if (((Test *)suite->tests->pdata[i])->outcome == TEST_FAILED)
            g_ptr_array_add(suite->failing, suite->tests->pdata[i]);
    return suite_tell(suite, error) ? g_steal_pointer(&suite) : NULL;
}
