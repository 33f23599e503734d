#include "suite/test.h"

#include "suite/echo.h"

#include <stdlib.h>
#include <string.h>

static void test_free(gpointer data) {
    Test *test = data;
    g_free(test->name);
    g_free(test->failure);
    g_strfreev(test->stack);
    g_free(test->entry);
    g_free(test->id);
    g_free(test->suite_file);
    g_free(test->outside);
    g_free(test);
}

static guint test_hash(gconstpointer test) {
    return g_str_hash(((const Test *)test)->name);
}

static gboolean test_equal(gconstpointer left, gconstpointer right) {
    const Test *a = left;
    const Test *b = right;
    return a->module == b->module && g_str_equal(a->name, b->name);
}

static void covered_line_clear(gpointer line) {
    g_array_unref(((CoveredLine *)line)->tests);
}

static void covered_file_free(gpointer data) {
    CoveredFile *file = data;
    g_free(file->path);
    g_array_unref(file->lines);
    g_free(file);
}

Suite *suite_new(const Project *project, const SuiteOptions *options, Observer *observer) {
    Suite *suite = g_new0(Suite, 1);
    suite->project = project;
    suite->options = options;
    suite->observer = observer;
    suite->tests = g_ptr_array_new_with_free_func(test_free);
    suite->failing = g_ptr_array_new();
    suite->files = g_ptr_array_new_with_free_func(covered_file_free);
    suite->by_name = g_hash_table_new(test_hash, test_equal);
    suite->users = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_array_unref);
    suite->file_lock = g_new(GRecMutex, 1);
    g_rec_mutex_init(suite->file_lock);
    suite->said = g_hash_table_new(NULL, NULL);
    suite->excused = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    suite->builds_confined = g_new0(int, 1);
    return suite;
}

void suite_free(Suite *suite) {
    if (!suite)
        return;
    g_hash_table_unref(suite->said);
    g_free(suite->builds_confined);
    g_hash_table_unref(suite->excused);
    g_hash_table_unref(suite->users);
    g_rec_mutex_clear(suite->file_lock);
    g_free(suite->file_lock);
    g_hash_table_unref(suite->by_name);
    g_ptr_array_unref(suite->files);
    g_ptr_array_unref(suite->failing);
    g_ptr_array_unref(suite->tests);
    g_free(suite);
}

Test *suite_add_test(Suite *suite, const Module *module, const char *name) {
    Test *test = g_new0(Test, 1);
    test->index = suite->tests->len;
    test->module = module;
    test->name = g_strdup(name);
    g_ptr_array_add(suite->tests, test);
    g_hash_table_add(suite->by_name, test);
    return test;
}

Test *suite_find_test(const Suite *suite, const Module *module, const char *name) {
    return g_hash_table_lookup(suite->by_name, &(Test){.module = module, .name = (char *)name});
}

gboolean suite_has_failure(const Suite *suite) {
    for (guint i = 0; i < suite->tests->len; i++)
        if (((const Test *)suite->tests->pdata[i])->outcome == TEST_FAILED)
            return TRUE;
    return FALSE;
}

gboolean suite_counts(const Suite *suite, const Test *test) {
    return test->outcome == TEST_PASSED ||
           (test->outcome == TEST_FAILED && g_ptr_array_find(suite->failing, test, NULL));
}

const Test *suite_stand_in(const Suite *suite, const Module *module, const char *entry) {
    const Test *first = NULL;
    for (guint i = 0; i < suite->tests->len; i++) {
        const Test *test = suite->tests->pdata[i];
        if ((module && test->module != module) || !g_str_equal(test->entry, entry))
            continue;
        if (!test->id)
            return suite_counts(suite, test) ? test : NULL;
        first = !first && suite_counts(suite, test) ? test : first;
    }
    return first;
}

void suite_tell_of_flaky(const Suite *suite, const Test *test) {
    observer_notice(
        suite->observer,
        "%s is flaky and is set aside: with the same patch, it failed in one run and passed in another.",
        test->name);
}

void test_note_writes(Suite *suite, Test *test, const TestEnd *end) {
    test->writes |= end->writes;
    suite->has_writers |= end->writes;
    if (end->outside && (!test->outside || end->refused)) {
        g_free(test->outside);
        test->outside = g_strdup(end->outside);
        test->refused = end->refused;
    }
}

char *test_describe_refusal(const Test *test) {
    if (!test || !test->outside)
        return g_strdup("If it writes outside the project, name that folder with --allow-write; an agent "
                        "that attaches to its own JVM needs /tmp.");
    g_autofree char *folder = g_strdup(test->outside);
    while (!g_file_test(folder, G_FILE_TEST_IS_DIR)) {
        g_autofree char *below = folder;
        folder = g_path_get_dirname(below);
    }
    return g_strdup_printf("The write to %s is refused; --allow-write %s allows it.", test->outside, folder);
}

const CoveredFile *suite_find_file(const Suite *suite, const char *path) {
    for (guint i = 0; i < suite->files->len; i++)
        if (g_str_equal(((const CoveredFile *)suite->files->pdata[i])->path, path))
            return suite->files->pdata[i];
    return NULL;
}

CoveredFile *suite_add_file(Suite *suite, const Module *module, char *path) {
    CoveredFile *file = g_new0(CoveredFile, 1);
    file->path = path;
    file->module = module;
    file->lines = g_array_new(FALSE, FALSE, sizeof(CoveredLine));
    g_array_set_clear_func(file->lines, covered_line_clear);
    g_ptr_array_add(suite->files, file);
    return file;
}

GArray *covered_file_add_line(CoveredFile *file, guint line, gboolean runs_once) {
    CoveredLine covered = {line, g_array_new(FALSE, FALSE, sizeof(guint)), runs_once};
    g_array_append_val(file->lines, covered);
    return covered.tests;
}

GStrv suite_stopped_ids(const Suite *suite, const Module *module, const char *entry) {
    g_autoptr(GStrvBuilder) ids = g_strv_builder_new();
    for (guint i = 0; i < suite->tests->len; i++) {
        const Test *test = suite->tests->pdata[i];
        if (test->outcome == TEST_SET_ASIDE && test->stopped && test->id && test->module == module &&
            g_str_equal(test->entry, entry))
            g_strv_builder_add(ids, test->id);
    }
    return g_strv_builder_end(ids);
}

const char *test_short_name(const Test *test) {
    const char *name = test->name + strcspn(test->name, "#");
    while (name > test->name && name[-1] != '.')
        name--;
    return name;
}

gboolean test_has_invocation(const Test *test, const char *name) {
    return g_str_has_prefix(name, test->name) && name[strlen(test->name)] == '[';
}

const char *test_own_frame(const Test *test, char *const *stack) {
    gsize prefix = strcspn(test->name, "#") + 1;
    const char *frame = NULL;
    for (; stack && *stack; stack++)
        if (strncmp(*stack, test->name, prefix) == 0)
            frame = *stack;
    return frame;
}

gboolean test_fails_alike(const Test *test, const char *failure, char *const *stack) {
    if (!failure || !test->failure)
        return FALSE;
    gsize length = strcspn(failure, ":");
    gboolean is_same_class =
        length == strcspn(test->failure, ":") && strncmp(failure, test->failure, length) == 0;
    if (!is_same_class && !failure_echoes(failure, test->stack) && !failure_echoes(test->failure, stack))
        return FALSE;
    const char *before = test_own_frame(test, test->stack);
    const char *now = test_own_frame(test, stack);
    return !before || !now || g_str_equal(before, now);
}

guint frame_line(const char *frame) {
    const char *colon = strrchr(frame, ':');
    return colon ? strtoul(colon + 1, NULL, 10) : 0;
}

static void mark_tests(const CoveredFile *file, gboolean *runs) {
    for (guint i = 0; i < file->lines->len; i++) {
        const GArray *tests = g_array_index(file->lines, CoveredLine, i).tests;
        for (guint k = 0; k < tests->len; k++)
            runs[g_array_index(tests, guint, k)] = TRUE;
    }
}

GArray *suite_tests_of_file(const Suite *suite, const char *path) {
    g_autofree gboolean *runs = g_new0(gboolean, suite->tests->len);
    const CoveredFile *file = suite_find_file(suite, path);
    if (file)
        mark_tests(file, runs);
    GArray *tests = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint i = 0; i < suite->tests->len; i++)
        if (runs[i])
            g_array_append_val(tests, i);
    return tests;
}

guint suite_count_passing(const Suite *suite, const GArray *tests) {
    guint count = 0;
    for (guint i = 0; tests && i < tests->len; i++)
        count += ((const Test *)suite->tests->pdata[g_array_index(tests, guint, i)])->outcome == TEST_PASSED;
    return count;
}

gboolean suite_runs_once(const Suite *suite, const char *path, guint first_line, guint last_line) {
    const CoveredFile *file = suite_find_file(suite, path);
    for (guint i = 0; file && i < file->lines->len; i++) {
        const CoveredLine *line = &g_array_index(file->lines, CoveredLine, i);
        if (line->runs_once && line->line >= first_line && line->line <= last_line)
            return TRUE;
    }
    return FALSE;
}

guint test_hash_failure(const char *failure) {
    guint hash = 0;
    for (const char *at = failure; at && *at; at++) {
        hash = hash * 31 + (guchar)*at;
        if (*at == '@')
            at += strspn(at + 1, "0123456789abcdef");
    }
    return hash;
}
