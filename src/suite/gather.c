/* Which tests there are, how they end and which lines they run. */
#include "suite/baseline.h"

#include "project/module.h"
#include "project/pattern.h"
#include "suite/parts.h"
#include "suite/test.h"

#include <string.h>

static const Patience FIRST_PATIENCE = {.stuck = 10, .stuck_again = 1, .quiet = 60};
/* A test that has computed this long without starting a new line has shown nearly all its coverage. */
#define HASTE_SECONDS 0.5

typedef struct {
    Baseline *baseline;
    const Module *module;
    guint fork;
    const char *log;
    GHashTable *retried; /* the tests that passed after they had failed */
} Gathering;

static gboolean is_run_by_own_class(const TestEnd *end) {
    return g_str_has_prefix(end->name, end->entry) && end->name[strlen(end->entry)] == '#';
}

static void take_end(const Gathering *gathering, Test *test, const TestEnd *end) {
    Baseline *baseline = gathering->baseline;
    g_free(test->entry);
    g_free(test->id);
    g_free(test->suite_file);
    test->entry = g_strdup(end->entry);
    test->id = g_strdup(end->id);
    test->suite_file = end->suite_file ? g_build_filename(gathering->log, end->suite_file, NULL) : NULL;
    test->fork = gathering->fork;
    test->is_excluded =
        patterns_match(baseline->excluded, end->name) || !module_wants_test(test->module, end->entry);
    test->outcome = test->is_excluded ? TEST_SET_ASIDE : end->outcome;
    test->seconds = end->seconds;
    test->ordered = end->ordered;
    test->cut = end->cut && test->outcome == TEST_PASSED;
    test_take_failure(test, end);
    if (end->endless)
        g_hash_table_add(baseline->endless, test);
}

/* A test that is run twice, as by a suite and by its own class, is one test, which fails if either run does.
 * If both end alike, it is later run by its own class, since a suite makes all its tests each time. */
static void record(void *data, const TestEnd *end) {
    Gathering *gathering = data;
    Suite *suite = gathering->baseline->suite;
    Test *test = suite_find_test(suite, gathering->module, end->name);
    /* Overloaded methods, and the nested classes that several inherit, share their names but not their ids.
     */
    if (gathering->retried && test && test->outcome == TEST_FAILED && end->outcome == TEST_PASSED &&
        g_strcmp0(test->id, end->id) == 0)
        g_hash_table_add(gathering->retried, test);
    else if (gathering->retried && end->outcome != TEST_PASSED)
        g_hash_table_remove(gathering->retried, test);
    if (!test || (test->outcome != TEST_FAILED && end->outcome == TEST_FAILED) ||
        test->outcome == TEST_SKIPPED || test->cut ||
        (!gathering->log && test->outcome == end->outcome && !end->cut && is_run_by_own_class(end))) {
        test = test ? test : suite_add_test(suite, gathering->module, end->name);
        take_end(gathering, test, end);
    }
    test_note_writes(suite, test, end);
    coverage_add(gathering->baseline->coverage, test, end->lines);
}

static gboolean record_from_runner(Runner *runner, const TestEnd *end) {
    record(runner->data, end);
    return TRUE;
}

static Runner runner_for(Gathering *gathering) {
    Baseline *baseline = gathering->baseline;
    return (Runner){
        .spec = {.suite = baseline->suite, .module = gathering->module, .kind = TEST_JVM_COVERAGE},
        .deadline = baseline->deadline,
        .patience = FIRST_PATIENCE,
        .on_end = record_from_runner,
        .data = gathering};
}

static gboolean run_module(Baseline *baseline, const Module *module, GError **error) {
    Suite *suite = baseline->suite;
    Gathering gathering = {.baseline = baseline, .module = module};
    g_auto(Runner) runner = runner_for(&gathering);
    g_autoptr(json_t) parts = parts_of_module(suite, module, NULL);
    for (size_t i = 0; i < json_array_size(parts); i++) {
        const json_t *part = json_array_get(parts, i);
        observer_status(suite->observer, "%u tests, now %s", suite->tests->len,
                        json_get_string(part, "class"));
        runner.patience.haste = deadline_passed(baseline->hurry) ? HASTE_SECONDS : 0;
        if (!runner_run(&runner, part, error))
            return FALSE;
    }
    suite->set_up_seconds = MAX(suite->set_up_seconds, runner.set_up_seconds);
    return TRUE;
}

/* Runs to their end the cut tests that may be the ones to repair: the targets, or all if nothing else fails.
 */
static gboolean finish_cut_tests(Baseline *baseline, GError **error) {
    Suite *suite = baseline->suite;
    g_autoptr(GRegex) targets = patterns_compile(suite->options->targets);
    if (!targets && suite_has_failure(suite))
        return TRUE;
    Gathering gathering = {.baseline = baseline};
    g_auto(Runner) runner = runner_for(&gathering);
    for (guint i = 0; i < suite->tests->len; i++) {
        const Test *test = suite->tests->pdata[i];
        if (!test->cut || (targets && !patterns_match(targets, test->name)))
            continue;
        runner.spec.module = gathering.module = test->module;
        observer_status(suite->observer, "%s to its end", test->name);
        if (!runner_run_test(&runner, test, CONTEXT_ALONE, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean read_module(Baseline *baseline, const Module *module, GError **error) {
    const Project *project = baseline->suite->project;
    g_autoptr(GHashTable) retried = g_hash_table_new(NULL, NULL);
    for (guint fork = 0; module->logs[fork]; fork++)
        if (!test_log_read(module->logs[fork], record,
                           &(Gathering){baseline, module, fork, module->logs[fork], retried}, error))
            return FALSE;
    g_auto(GStrv) red = json_to_strv(json_object_get(project->observation, "red"));
    GHashTableIter tests;
    Test *test = NULL;
    g_hash_table_iter_init(&tests, retried);
    while (g_hash_table_iter_next(&tests, (gpointer *)&test, NULL)) {
        if (!test_stays_red(project, red, test->name)) {
            test->outcome = TEST_SET_ASIDE;
            test->aside = ASIDE_RETRIED;
        }
    }
    return TRUE;
}

static gboolean take_lines(Runner *runner, const TestEnd *end) {
    const Gathering *gathering = runner->data;
    const Test *test = suite_find_test(runner->spec.suite, gathering->module, end->name);
    if (test)
        coverage_add(gathering->baseline->coverage, test, end->lines);
    return TRUE;
}

/* The build's classes have no line numbers, so its tests run once more on ours. */
static gboolean cover_module(Baseline *baseline, const Module *module, GError **error) {
    Gathering gathering = {.baseline = baseline, .module = module};
    g_auto(Runner) runner = runner_for(&gathering);
    runner.on_end = take_lines;
    g_autoptr(json_t) parts = parts_of_module(baseline->suite, module, NULL);
    for (size_t i = 0; i < json_array_size(parts); i++)
        if (!runner_run(&runner, json_array_get(parts, i), error))
            return FALSE;
    return TRUE;
}

gboolean baseline_gather(Baseline *baseline, GError **error) {
    Suite *suite = baseline->suite;
    const Project *project = suite->project;
    for (guint i = 0; i < project->modules->len; i++)
        if (!(project->tool ? read_module : run_module)(baseline, project->modules->pdata[i], error))
            return FALSE;
    gboolean lacks_lines = json_is_true(json_object_get(project->observation, "lacks_lines"));
    for (guint i = 0; lacks_lines && suite_has_failure(suite) && i < project->modules->len; i++)
        if (!cover_module(baseline, project->modules->pdata[i], error))
            return FALSE;
    return finish_cut_tests(baseline, error);
}
