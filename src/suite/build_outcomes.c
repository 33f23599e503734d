#include "suite/build_outcomes.h"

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
    g_hash_table_unref(outcomes->strangers);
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
    GHashTable *red_ids;  /* of the tests that have failed in this run */
    Seen *of_invocations; /* by the index of a failing test, the worst of its invocations */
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
    if (patterns_match(excluded, end->name) ||
        (reading->module && !module_wants_test(reading->module, end->entry)))
        return;
    g_hash_table_insert(outcomes->strangers, g_strdup(end->name),
                        (gpointer)suite_stand_in(suite, reading->module, end->entry));
}

static void note_invocation(const Reading *reading, const TestEnd *end) {
    const char *number = strrchr(end->name, '[');
    g_autofree char *name = number ? g_strndup(end->name, number - end->name) : NULL;
    const Test *whole = name ? find_test(reading, name) : NULL;
    if (whole && whole->outcome == TEST_FAILED && end->outcome != TEST_SKIPPED)
        reading->of_invocations[whole->index] = MAX(
            reading->of_invocations[whole->index], end->outcome == TEST_PASSED ? SEEN_PASSING : SEEN_FAILING);
}

static void note_end(void *data, const TestEnd *end) {
    const Reading *reading = data;
    BuildOutcomes *outcomes = reading->outcomes;
    note_invocation(reading, end);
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
    if (seen >= SEEN_FAILING && end->id)
        g_hash_table_add(reading->red_ids, g_strdup(end->id));
    gboolean is_retried = seen == SEEN_PASSING && *known >= SEEN_FAILING && end->id &&
                          g_hash_table_contains(reading->red_ids, end->id) &&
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

static gboolean read_forks(BuildOutcomes *outcomes, GError **error) {
    const Suite *suite = outcomes->suite;
    g_autoptr(GHashTable) red_ids = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autofree Seen *of_invocations = g_new0(Seen, suite->tests->len);
    for (size_t i = 0; i < json_array_size(outcomes->run->forks); i++) {
        const json_t *fork = json_array_get(outcomes->run->forks, i);
        Reading reading = {outcomes, module_of_fork(suite->project, fork), red_ids, of_invocations};
        if (!test_log_read(json_get_string(fork, "log"), note_end, &reading, error))
            return FALSE;
    }
    /* See test_has_invocation. */
    for (guint i = 0; i < suite->tests->len; i++)
        if (outcomes->of[i] == SEEN_NOT)
            outcomes->of[i] = of_invocations[i];
    return TRUE;
}

BuildOutcomes *build_outcomes_new(const Suite *suite, GHashTable *files, GHashTable *entries,
                                  Deadline deadline, GError **error) {
    const Project *project = suite->project;
    g_autoptr(json_t) left_out = entries ? left_out_of(suite, entries) : NULL;
    g_autoptr(BuildOutcomes) outcomes = g_new0(BuildOutcomes, 1);
    outcomes->suite = suite;
    outcomes->of = g_new0(Seen, suite->tests->len);
    outcomes->strangers = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    /* The build has files of its own, but not ports. */
    G_GNUC_UNUSED g_autoptr(GRecMutexLocker) locker =
        suite->has_writers ? g_rec_mutex_locker_new(suite->file_lock) : NULL;
    outcomes->run = observation_repeat(
        project, files, left_out, SLACK_SECONDS + SLOWDOWN * observation_seconds(project), deadline, error);
    if (!outcomes->run || !read_forks(outcomes, error))
        return NULL;
    if (outcomes->run->unseen)
        g_hash_table_insert(outcomes->strangers, g_strdup(outcomes->run->unseen), NULL);
    return g_steal_pointer(&outcomes);
}

gboolean build_outcomes_is_broken(const BuildOutcomes *outcomes) {
    return build_run_is_broken(outcomes->run, outcomes->suite->project->tool);
}

gboolean build_outcomes_expect_built(const BuildOutcomes *outcomes, GError **error) {
    return !build_outcomes_is_broken(outcomes) ||
           fail(error, ERROR_PROJECT,
                "the build cannot judge a patch, since it fails without one when it runs offline and may "
                "write only "
                "to its scratch copy. Name the folders that it needs with --allow-write.\n%s",
                outcomes->run->complaint);
}
