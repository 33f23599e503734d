#include "suite/coverage.h"

#include "base/compare.h"
#include "suite/covered_source.h"
#include "suite/test.h"

#include <stdlib.h>
#include <string.h>

/* A class file numbers its lines in 16 bits. */
enum {
    LINE_COUNT = 1 << 16,
    CLASS_LOADED = 0 /* in place of a line */
};

typedef struct {
    const Test *test; /* NULL once forgotten */
    guint16 *lines;
    gsize count;
} Visit;

typedef struct {
    GArray *visits;   /* of Visit */
    GArray *fixtures; /* of Visit: each counts for all tests of its test's class */
    GHashTable *once; /* the set of lines that run once in a JVM */
} Source;

struct Coverage {
    const Project *project;
    GHashTable *sources; /* by the path from the project's root */
    GHashTable *by_key;  /* the same by "place:pkg/File.java"; NULL for code that no patch may change */
};

static void visit_clear(gpointer visit) {
    g_free(((Visit *)visit)->lines);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Visit, visit_clear)

static Visit visit_decode(const Test *test, const json_t *encoded) {
    gsize size = 0;
    guint16 *lines =
        json_is_string(encoded) ? (void *)g_base64_decode(json_string_value(encoded), &size) : NULL;
    for (gsize i = 0; i < size / sizeof *lines; i++)
        lines[i] = GUINT16_FROM_LE(lines[i]);
    return (Visit){test, lines, size / sizeof *lines};
}

static GArray *visits_new(void) {
    GArray *visits = g_array_new(FALSE, FALSE, sizeof(Visit));
    g_array_set_clear_func(visits, visit_clear);
    return visits;
}

static void source_free(gpointer data) {
    Source *source = data;
    g_array_unref(source->visits);
    g_array_unref(source->fixtures);
    g_hash_table_unref(source->once);
    g_free(source);
}

/* NULL for code that no patch may change. */
static Source *source_for(Coverage *coverage, const char *key) {
    Source *source = NULL;
    if (!strchr(key, ':') || g_hash_table_lookup_extended(coverage->by_key, key, NULL, (gpointer *)&source))
        return source;
    g_autofree char *path = covered_source_path(coverage->project, key);
    source = path ? g_hash_table_lookup(coverage->sources, path) : NULL;
    if (path && !source) {
        source = g_new(Source, 1);
        source->visits = visits_new();
        source->fixtures = visits_new();
        source->once = g_hash_table_new(NULL, NULL);
        g_hash_table_insert(coverage->sources, g_steal_pointer(&path), source);
    }
    g_hash_table_insert(coverage->by_key, g_strdup(key), source);
    return source;
}

Coverage *coverage_new(const Project *project) {
    Coverage *coverage = g_new(Coverage, 1);
    coverage->project = project;
    coverage->sources = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, source_free);
    coverage->by_key = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    return coverage;
}

void coverage_free(Coverage *coverage) {
    g_hash_table_unref(coverage->by_key);
    g_hash_table_unref(coverage->sources);
    g_free(coverage);
}

void coverage_add(Coverage *coverage, const Test *test, const json_t *lines) {
    const char *key = NULL;
    json_t *encoded = NULL;
    json_object_foreach((json_t *)lines, key, encoded) {
        Source *source = source_for(coverage, key);
        if (source) {
            Visit visit = visit_decode(test, encoded);
            g_array_append_val(source->visits, visit);
        }
    }
}

void coverage_forget(Coverage *coverage, const Test *test) {
    GHashTableIter sources;
    Source *source = NULL;
    g_hash_table_iter_init(&sources, coverage->sources);
    while (g_hash_table_iter_next(&sources, NULL, (gpointer *)&source))
        for (guint i = 0; i < source->visits->len; i++)
            if (g_array_index(source->visits, Visit, i).test == test)
                g_array_index(source->visits, Visit, i).test = NULL;
}

void coverage_copy(Coverage *coverage, const Test *from, const Test *to) {
    GHashTableIter sources;
    Source *source = NULL;
    g_hash_table_iter_init(&sources, coverage->sources);
    while (g_hash_table_iter_next(&sources, NULL, (gpointer *)&source)) {
        for (guint i = source->visits->len; i-- > 0;) {
            Visit visit = g_array_index(source->visits, Visit, i);
            if (visit.test != from)
                continue;
            visit = (Visit){to, g_memdup2(visit.lines, visit.count * sizeof *visit.lines), visit.count};
            g_array_append_val(source->visits, visit);
        }
    }
}

/* Marks the lines of one file that any test of the run has. */
static guint8 *lines_in_run(const json_t *run, const char *key) {
    guint8 *marks = g_new0(guint8, LINE_COUNT);
    for (size_t i = 0; i < json_array_size(run); i++) {
        g_auto(Visit) visit = visit_decode(NULL, json_object_get(json_array_get(run, i), key));
        for (gsize at = 0; at < visit.count; at++)
            marks[visit.lines[at]] = TRUE;
    }
    return marks;
}

void coverage_compare_runs(Coverage *coverage, const json_t *first, const json_t *second,
                           const Test *sharer) {
    g_autoptr(json_t) files = json_object();
    for (size_t i = 0; i < json_array_size(first); i++)
        json_object_update(files, json_array_get(first, i));
    for (void *at = json_object_iter(files); at; at = json_object_iter_next(files, at)) {
        const char *key = json_object_iter_key(at);
        Source *source = source_for(coverage, key);
        if (!source)
            continue;
        g_autofree guint8 *cold = lines_in_run(first, key);
        g_autofree guint8 *warm = lines_in_run(second, key);
        g_autoptr(GArray) lines = g_array_new(FALSE, FALSE, sizeof(guint16));
        for (guint line = 0; line < LINE_COUNT; line++)
            if (cold[line] && !warm[line])
                g_array_append_val(lines, (guint16){line});
        for (guint i = 0; !sharer && i < lines->len; i++)
            g_hash_table_add(source->once, GUINT_TO_POINTER(g_array_index(lines, guint16, i)));
        if (sharer && lines->len > 0) {
            Visit fixture = {.test = sharer};
            fixture.lines = g_array_steal(lines, &fixture.count);
            g_array_append_val(source->fixtures, fixture);
        }
    }
}

static gboolean counts(const Test *test) {
    return test && (test->outcome == TEST_PASSED || test->outcome == TEST_FAILED);
}

static gboolean runs_once(const Source *source, guint line) {
    return line == CLASS_LOADED || g_hash_table_contains(source->once, GUINT_TO_POINTER(line));
}

/* The tests that run a line of the file which is not run just once. A file of constants has none, and then
 * any test may have read it. */
static GArray *users_of(const Source *source, const Suite *suite) {
    GArray *users = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint i = 0; i < source->visits->len; i++) {
        const Visit *visit = &g_array_index(source->visits, Visit, i);
        gsize at = 0;
        while (at < visit->count && runs_once(source, visit->lines[at]))
            at++;
        if (at < visit->count && counts(visit->test))
            g_array_append_val(users, visit->test->index);
    }
    gboolean unknown = users->len == 0;
    for (guint i = 0; unknown && i < suite->tests->len; i++)
        if (counts(suite->tests->pdata[i]))
            g_array_append_val(users, i);
    return users;
}

static gint compare_indices(gconstpointer left, gconstpointer right) {
    return COMPARE(*(const guint *)left, *(const guint *)right);
}

static void sort_uniquely(GArray *indices) {
    g_array_sort(indices, compare_indices);
    guint kept = 0;
    for (guint i = 0; i < indices->len; i++)
        if (kept == 0 || g_array_index(indices, guint, kept - 1) != g_array_index(indices, guint, i))
            g_array_index(indices, guint, kept++) = g_array_index(indices, guint, i);
    g_array_set_size(indices, kept);
}

/* Marks the lines that a failing test runs; NULL if there are none. */
static guint8 *failing_lines(const Source *source) {
    guint8 *marks = NULL;
    for (guint i = 0; i < source->visits->len; i++) {
        const Visit *visit = &g_array_index(source->visits, Visit, i);
        if (!visit->test || visit->test->outcome != TEST_FAILED)
            continue;
        for (gsize at = 0; at < visit->count; at++) {
            if (visit->lines[at] == CLASS_LOADED)
                continue;
            marks = marks ? marks : g_new0(guint8, LINE_COUNT);
            marks[visit->lines[at]] = TRUE;
        }
    }
    return marks;
}

/* `tests` has an array for each line that is wanted. */
static void charge(GArray **tests, const Visit *visit, const Test *test) {
    for (gsize at = 0; counts(test) && at < visit->count; at++)
        if (tests[visit->lines[at]])
            g_array_append_val(tests[visit->lines[at]], test->index);
}

static void charge_class(GArray **tests, const Visit *fixture, const Suite *suite) {
    for (guint i = 0; i < suite->tests->len; i++)
        if (g_str_equal(((const Test *)suite->tests->pdata[i])->entry, fixture->test->entry))
            charge(tests, fixture, suite->tests->pdata[i]);
}

static void fill_lines(CoveredFile *file, const Source *source, const guint8 *wanted, const Suite *suite) {
    g_autofree GArray **tests = g_new0(GArray *, LINE_COUNT);
    for (guint line = 1; line < LINE_COUNT; line++)
        if (wanted[line])
            tests[line] = covered_file_add_line(file, line, runs_once(source, line));
    for (guint i = 0; i < source->visits->len; i++)
        charge(tests, &g_array_index(source->visits, Visit, i), g_array_index(source->visits, Visit, i).test);
    for (guint i = 0; i < source->fixtures->len; i++)
        charge_class(tests, &g_array_index(source->fixtures, Visit, i), suite);
    g_autoptr(GArray) users = users_of(source, suite);
    for (guint i = 0; i < file->lines->len; i++) {
        const CoveredLine *line = &g_array_index(file->lines, CoveredLine, i);
        if (runs_once(source, line->line))
            g_array_append_vals(line->tests, users->data, users->len);
        sort_uniquely(line->tests);
    }
}

static gint compare_paths(gconstpointer left, gconstpointer right) {
    return strcmp((*(CoveredFile *const *)left)->path, (*(CoveredFile *const *)right)->path);
}

static GArray *one_user_of_each_class(const Source *source) {
    GArray *users = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autoptr(GHashTable) entries = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < source->visits->len; i++) {
        const Test *test = g_array_index(source->visits, Visit, i).test;
        if (test && g_hash_table_add(entries, test->entry))
            g_array_append_val(users, test->index);
    }
    return users;
}

static gboolean declares(const char *path, const char *test_name) {
    g_autofree char *name = g_strdelimit(g_strndup(test_name, strcspn(test_name, "$#")), ".", '/');
    g_autofree char *ending = g_strconcat("/", name, ".java", NULL);
    return g_str_has_suffix(path, ending);
}

/* One module may keep tests among its sources for another to run, or to inherit. */
static gboolean holds_failing_test(const Suite *suite, const char *path) {
    for (guint i = 0; i < suite->tests->len; i++) {
        const Test *test = suite->tests->pdata[i];
        if (test->outcome != TEST_FAILED)
            continue;
        const char *method = strchr(test->name, '#');
        g_autofree char *call = g_strdup_printf("%.*s:", (int)strcspn(method, "["), method);
        if (declares(path, test->name))
            return TRUE;
        for (char **frame = test->stack; frame && frame[0] && frame[1]; frame++)
            if (strstr(frame[0], call) && strstr(frame[1], ".reflect.") && declares(path, frame[0]))
                return TRUE;
    }
    return FALSE;
}

void coverage_fill_files(Coverage *coverage, Suite *suite) {
    GHashTableIter sources;
    const char *path = NULL;
    Source *source = NULL;
    g_hash_table_iter_init(&sources, coverage->sources);
    while (g_hash_table_iter_next(&sources, (gpointer *)&path, (gpointer *)&source)) {
        g_hash_table_insert(suite->users, g_strdup(path), one_user_of_each_class(source));
        g_autofree guint8 *wanted = failing_lines(source);
        if (wanted && !holds_failing_test(suite, path))
            fill_lines(suite_add_file(suite, project_module_of(suite->project, path), g_strdup(path)), source,
                       wanted, suite);
    }
    g_ptr_array_sort(suite->files, compare_paths);
}
