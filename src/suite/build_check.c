#include "suite/build_check.h"

#include "base/error.h"
#include "project/module.h"
#include "project/pattern.h"
#include "suite/test.h"

/* A run may take this much longer than the first before a test in it is taken to be endless. */
enum {
    SLOWDOWN = 4,
    SLACK_SECONDS = 60
};

void build_outcomes_free(BuildOutcomes *outcomes) {
    if (!outcomes)
        return;
    build_run_free(outcomes->run);
    g_free(outcomes->of);
    g_free(outcomes->stranger);
    g_free(outcomes);
}

static char *top_level_of(const char *entry) {
    return g_strndup(entry, strcspn(entry, "$"));
}

static json_t *left_out_of(const Suite *suite, GHashTable *entries) {
    g_autoptr(GHashTable) kept = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0; i < suite->tests->len; i++) {
        const Test *test = suite->tests->pdata[i];
        /* TestNG's classes set each other up. */
        if (test->suite_file || g_hash_table_contains(entries, test->entry))
            g_hash_table_add(kept, top_level_of(test->entry));
    }
    json_t *left_out = json_object();
    g_autoptr(GHashTable) listed = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0; i < suite->tests->len; i++) {
        const Test *test = suite->tests->pdata[i];
        const char *execution = test->module->execution;
        g_autofree char *name = top_level_of(test->entry);
        if (g_hash_table_contains(kept, name) ||
            !g_hash_table_add(listed, g_strconcat(execution, " ", name, NULL)))
            continue;
        if (!json_object_get(left_out, execution))
            json_object_set_new(left_out, execution, json_array());
        json_array_append_new(json_object_get(left_out, execution), json_string(name));
    }
    return left_out;
}

typedef struct {
    BuildOutcomes *outcomes;
    const Module *module; /* NULL if the build does not say */
} Reading;

static const Test *find_test(const Reading *reading, const char *name) {
    const Suite *suite = reading->outcomes->suite;
    const Test *test = reading->module ? suite_find_test(suite, reading->module, name) : NULL;
    for (guint i = 0; !reading->module && !test && i < suite->project->modules->len; i++)
        test = suite_find_test(suite, suite->project->modules->pdata[i], name);
    return test;
}

static void note_stranger(const Reading *reading, const TestEnd *end) {
    BuildOutcomes *outcomes = reading->outcomes;
    const Suite *suite = outcomes->suite;
    g_autoptr(GRegex) excluded = patterns_compile(suite->options->excluded);
    if (outcomes->stranger || patterns_match(excluded, end->name) ||
        (reading->module && !module_wants_test(reading->module, end->entry)))
        return;
    outcomes->stranger = g_strdup(end->name);
    outcomes->sibling = suite_stand_in(suite, reading->module, end->entry);
}

static void note_end(void *data, const TestEnd *end) {
    const Reading *reading = data;
    BuildOutcomes *outcomes = reading->outcomes;
    const Test *test = find_test(reading, end->name);
    if (!test) {
        if (end->outcome == TEST_FAILED)
            note_stranger(reading, end);
        return;
    }
    g_auto(GStrv) stack = json_to_strv(end->stack);
    Seen seen = end->outcome == TEST_PASSED                   ? SEEN_PASSING
                : end->outcome == TEST_SKIPPED                ? SEEN_SKIPPED
                : test_fails_alike(test, end->failure, stack) ? SEEN_FAILING_ALIKE
                                                              : SEEN_FAILING;
    Seen *known = &outcomes->of[test->index];
    gboolean is_retried = seen == SEEN_PASSING && *known >= SEEN_FAILING &&
                          !test_stays_red(outcomes->suite->project, outcomes->run->red, test->name);
    *known = is_retried ? seen : MAX(*known, seen);
}

static const Module *module_of_fork(const Project *project, const json_t *fork) {
    for (guint i = 0; i < project->modules->len; i++) {
        const Module *module = project->modules->pdata[i];
        if (g_strcmp0(module->execution, json_get_string(fork, "execution")) == 0)
            return module;
    }
    return NULL;
}

BuildOutcomes *build_outcomes_new(const Suite *suite, GHashTable *files, GHashTable *entries,
                                  Deadline deadline, GError **error) {
    const Project *project = suite->project;
    g_autoptr(json_t) left_out = entries ? left_out_of(suite, entries) : NULL;
    g_autoptr(BuildOutcomes) outcomes = g_new0(BuildOutcomes, 1);
    outcomes->suite = suite;
    outcomes->of = g_new0(Seen, suite->tests->len);
    outcomes->run = observation_repeat(
        project, files, left_out, SLACK_SECONDS + SLOWDOWN * observation_seconds(project), deadline, error);
    if (!outcomes->run)
        return NULL;
    for (size_t i = 0; i < json_array_size(outcomes->run->forks); i++) {
        const json_t *fork = json_array_get(outcomes->run->forks, i);
        if (!test_log_read(json_get_string(fork, "log"), note_end,
                           &(Reading){outcomes, module_of_fork(project, fork)}, error))
            return NULL;
    }
    if (!outcomes->stranger)
        outcomes->stranger = g_strdup(outcomes->run->unseen);
    return g_steal_pointer(&outcomes);
}

static gboolean is_broken(const BuildOutcomes *outcomes) {
    return build_run_is_broken(outcomes->run, outcomes->suite->project->tool);
}

gboolean build_outcomes_expect_built(const BuildOutcomes *outcomes, GError **error) {
    return !is_broken(outcomes) ||
           fail(error, ERROR_PROJECT,
                "the build cannot judge a patch, since it fails without one when it runs offline and may "
                "write only "
                "to its scratch copy. Name the folders that it needs with --allow-write.\n%s",
                outcomes->run->complaint);
}

/* A failure outside any test is mended once a test of its class gets to run. */
static gboolean is_mended(const BuildOutcomes *outcomes, const Test *test) {
    if (test->id || outcomes->of[test->index] >= SEEN_FAILING)
        return outcomes->of[test->index] == SEEN_PASSING;
    return !outcomes->run->complaint;
}

static const Test *first_still_failing(const BuildOutcomes *outcomes) {
    for (guint i = 0; i < outcomes->suite->failing->len; i++)
        if (!is_mended(outcomes, outcomes->suite->failing->pdata[i]))
            return outcomes->suite->failing->pdata[i];
    return NULL;
}

static gboolean is_red(const BuildOutcomes *outcomes, const Test *test) {
    Seen seen = outcomes->of[test->index];
    return test->outcome == TEST_PASSED ? seen >= SEEN_FAILING || seen == SEEN_SKIPPED
                                        : test->outcome == TEST_SKIPPED && seen >= SEEN_FAILING;
}

typedef struct {
    const Suite *suite;
    GHashTable *files;
    GHashTable *entries;
    Deadline deadline;
    BuildVerdict *verdict;
} Check;

G_LOCK_DEFINE_STATIC(excused);

/* Adds the test to the suite's excused ones, or only asks. Whether it was there. */
static gboolean was_excused(const Suite *suite, const Test *test, gboolean adds) {
    G_LOCK(excused);
    gboolean was = g_ptr_array_find(suite->excused, test, NULL);
    if (adds && !was)
        g_ptr_array_add(suite->excused, (gpointer)test);
    G_UNLOCK(excused);
    return was;
}

/* The passing tests that are red in this run, and in `earlier` too unless that is NULL. */
static GPtrArray *list_red(const BuildOutcomes *outcomes, const BuildOutcomes *earlier) {
    GPtrArray *red = g_ptr_array_new();
    for (guint i = 0; i < outcomes->suite->tests->len; i++) {
        const Test *test = outcomes->suite->tests->pdata[i];
        if (is_red(outcomes, test) && (!earlier || is_red(earlier, test)) &&
            !was_excused(outcomes->suite, test, FALSE))
            g_ptr_array_add(red, (gpointer)test);
    }
    return red;
}

/* The patch is to blame only if the build gets through without it, for which no test need run. */
static gboolean judge_broken(const Check *check, const BuildOutcomes *outcomes, GError **error) {
    const Suite *suite = check->suite;
    if (!g_atomic_int_get(suite->builds_confined)) {
        g_autoptr(GHashTable) none = g_hash_table_new(g_str_hash, g_str_equal);
        g_autoptr(BuildOutcomes) control = build_outcomes_new(suite, NULL, none, check->deadline, error);
        if (!control || !build_outcomes_expect_built(control, error))
            return FALSE;
        g_atomic_int_set(suite->builds_confined, TRUE);
    }
    check->verdict->complaint = g_strdup(outcomes->run->complaint);
    return TRUE;
}

/* Whether the run settles the verdict without a look at the passing tests. */
static gboolean is_decisive(const Check *check, const BuildOutcomes *outcomes) {
    BuildVerdict *verdict = check->verdict;
    g_autoptr(GPtrArray) red = list_red(outcomes, NULL);
    const Test *failing = first_still_failing(outcomes);
    /* A build that ends at its first red test may not have got to the others. */
    if (failing && (outcomes->of[failing->index] != SEEN_NOT || red->len == 0))
        verdict->killing_test = failing;
    else if (failing || outcomes->run->has_death)
        verdict->killing_test = red->len > 0 ? red->pdata[0] : NULL;
    if (!verdict->killing_test && outcomes->stranger) {
        verdict->killing_test = outcomes->sibling;
        verdict->is_red = TRUE;
        if (!outcomes->sibling)
            observer_notice(check->suite->observer, "A patch is refused, since the build then fails in %s.",
                            outcomes->stranger);
    }
    verdict->is_red |= verdict->killing_test != NULL;
    return verdict->is_red || red->len == 0;
}

static gboolean judge(Check *check, GError **error);

/* Each of `red` has failed twice with the patch. */
static gboolean judge_by_control(Check *check, const GPtrArray *red, GError **error) {
    const Suite *suite = check->suite;
    g_autoptr(BuildOutcomes) control =
        build_outcomes_new(suite, NULL, check->entries, check->deadline, error);
    if (!control || !build_outcomes_expect_built(control, error))
        return FALSE;
    for (guint i = 0; i < red->len && !check->verdict->killing_test; i++)
        if (!is_red(control, red->pdata[i]))
            check->verdict->killing_test = red->pdata[i];
    check->verdict->is_red = check->verdict->killing_test != NULL;
    if (check->verdict->is_red)
        return TRUE;
    /* They may count on classes that were left out. */
    if (check->entries) {
        check->entries = NULL;
        return judge(check, error);
    }
    for (guint i = 0; i < red->len; i++) {
        const Test *test = red->pdata[i];
        g_autofree char *why = test_describe_refusal(test);
        if (!was_excused(suite, test, TRUE))
            observer_notice(suite->observer,
                            "%s fails in the sandbox even without a patch, and is set aside. %s", test->name,
                            why);
    }
    return TRUE;
}

static gboolean judge(Check *check, GError **error) {
    const Suite *suite = check->suite;
    g_autoptr(BuildOutcomes) first =
        build_outcomes_new(suite, check->files, check->entries, check->deadline, error);
    if (!first || is_broken(first))
        return first && judge_broken(check, first, error);
    if (is_decisive(check, first))
        return TRUE;
    g_autoptr(BuildOutcomes) second =
        build_outcomes_new(suite, check->files, check->entries, check->deadline, error);
    if (!second || is_broken(second))
        return second && judge_broken(check, second, error);
    if (is_decisive(check, second) && check->verdict->is_red)
        return TRUE;
    g_autoptr(GPtrArray) twice = list_red(second, first);
    if (twice->len > 0)
        return judge_by_control(check, twice, error);
    g_autoptr(GPtrArray) once = list_red(first, NULL);
    g_ptr_array_extend_and_steal(once, list_red(second, NULL));
    for (guint i = 0; i < once->len; i++)
        suite_tell_of_flaky(suite, once->pdata[i]);
    return TRUE;
}

gboolean build_check(const Suite *suite, GHashTable *files, GHashTable *entries, Deadline deadline,
                     BuildVerdict *verdict, GError **error) {
    *verdict = (BuildVerdict){0};
    return judge(&(Check){suite, files, entries, deadline, verdict}, error);
}
