/* The file is the SHA-256 of a JSON text, then that text. Its name is a hash of all that the result depends
 * on besides the project, the format's version included. */
#include "suite/cache.h"

#include "base/files.h"
#include "base/json.h"
#include "base/limits.h"
#include "suite/test.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum {
    FORMAT_VERSION = 5,
    CHECKSUM_LENGTH = 64,
};

/* A cached build leaves a little more of the same --timeout. */
#define HURRY_TOLERANCE 1.25

static char *cache_path(const Suite *suite) {
    if (!suite->project->cache)
        return NULL;
    const SuiteOptions *options = suite->options;
    g_autoptr(json_t) key =
        json_pack("[i s o o o]", FORMAT_VERSION, JELIXIR_VERSION, json_from_strv(options->targets),
                  json_from_strv(options->excluded), json_from_strv(suite->project->options->writable));
    g_autofree char *text = json_dumps(key, JSON_COMPACT);
    g_autofree char *hash = g_compute_checksum_for_string(G_CHECKSUM_SHA256, text, -1);
    return g_strconcat(suite->project->cache, "/suite-", hash, NULL);
}

static int module_index(const Suite *suite, const Module *module) {
    guint index = 0;
    g_ptr_array_find(suite->project->modules, module, &index);
    return (int)index;
}

static const struct {
    const char *key;
    glong offset;
} NUMBERS[] = {
    {"outcome", G_STRUCT_OFFSET(Test, outcome)},
    {"aside", G_STRUCT_OFFSET(Test, aside)},
    {"excluded", G_STRUCT_OFFSET(Test, is_excluded)},
    {"stopped", G_STRUCT_OFFSET(Test, stopped)},
    {"cut", G_STRUCT_OFFSET(Test, cut)},
    {"fork", G_STRUCT_OFFSET(Test, fork)},
    {"ordered", G_STRUCT_OFFSET(Test, ordered)},
    {"context", G_STRUCT_OFFSET(Test, context)},
    {"only_alone", G_STRUCT_OFFSET(Test, fails_only_alone)},
    {"writes", G_STRUCT_OFFSET(Test, writes)},
    {"refused", G_STRUCT_OFFSET(Test, refused)},
};

static json_t *test_to_json(const Suite *suite, const Test *test) {
    /* The next run has another scratch folder. */
    const char *suite_file = test->suite_file ? test->suite_file + strlen(suite->project->root) : NULL;
    json_t *object =
        json_pack("{si ss ss* so* sf ss ss* ss* ss*}", "module", module_index(suite, test->module), "name",
                  test->name, "failure", test->failure, "stack",
                  test->stack ? json_from_strv(test->stack) : NULL, "seconds", test->seconds, "entry",
                  test->entry, "id", test->id, "suite_file", suite_file, "outside", test->outside);
    for (gsize i = 0; i < G_N_ELEMENTS(NUMBERS); i++)
        json_object_set_new(object, NUMBERS[i].key,
                            json_integer(G_STRUCT_MEMBER(int, test, NUMBERS[i].offset)));
    return object;
}

static const Module *module_of(const Suite *suite, const json_t *object) {
    return suite->project->modules->pdata[json_get_int(object, "module")];
}

static void add_test(Suite *suite, const json_t *object) {
    Test *test = suite_add_test(suite, module_of(suite, object), json_get_string(object, "name"));
    const json_t *stack = json_object_get(object, "stack");
    const char *suite_file = json_get_string(object, "suite_file");
    for (gsize i = 0; i < G_N_ELEMENTS(NUMBERS); i++)
        G_STRUCT_MEMBER(int, test, NUMBERS[i].offset) = (int)json_get_int(object, NUMBERS[i].key);
    test->failure = g_strdup(json_get_string(object, "failure"));
    test->stack = stack ? json_to_strv(stack) : NULL;
    test->seconds = json_number_value(json_object_get(object, "seconds"));
    test->entry = g_strdup(json_get_string(object, "entry"));
    test->id = g_strdup(json_get_string(object, "id"));
    test->suite_file = suite_file ? g_strconcat(suite->project->root, suite_file, NULL) : NULL;
    test->outside = g_strdup(json_get_string(object, "outside"));
    suite->has_writers |= test->writes;
}

static json_t *users_to_json(const Suite *suite) {
    json_t *all = json_object();
    GHashTableIter sources;
    const char *path = NULL;
    const GArray *users = NULL;
    g_hash_table_iter_init(&sources, suite->users);
    while (g_hash_table_iter_next(&sources, (gpointer *)&path, (gpointer *)&users)) {
        json_t *indices = json_array();
        for (guint i = 0; i < users->len; i++)
            json_array_append_new(indices, json_integer(g_array_index(users, guint, i)));
        json_object_set_new(all, path, indices);
    }
    return all;
}

static void add_users(Suite *suite, json_t *all) {
    const char *path = NULL;
    json_t *indices = NULL;
    json_object_foreach(all, path, indices) {
        GArray *users = g_array_new(FALSE, FALSE, sizeof(guint));
        for (size_t i = 0; i < json_array_size(indices); i++)
            g_array_append_vals(users, &(guint){(guint)json_integer_value(json_array_get(indices, i))}, 1);
        g_hash_table_insert(suite->users, g_strdup(path), users);
    }
}

/* A line's tests are a bit set in Base64, for a large suite has millions of them in all. */
static json_t *file_to_json(const Suite *suite, const CoveredFile *file) {
    json_t *lines = json_array();
    gsize size = suite->tests->len / CHAR_BIT + 1;
    for (guint i = 0; i < file->lines->len; i++) {
        const CoveredLine *line = &g_array_index(file->lines, CoveredLine, i);
        g_autofree guchar *bits = g_malloc0(size);
        for (guint j = 0; j < line->tests->len; j++) {
            guint test = g_array_index(line->tests, guint, j);
            bits[test / CHAR_BIT] |= 1U << test % CHAR_BIT;
        }
        g_autofree char *encoded = g_base64_encode(bits, size);
        json_array_append_new(
            lines, json_pack("{si ss sb}", "line", line->line, "tests", encoded, "once", line->runs_once));
    }
    return json_pack("{si ss so}", "module", module_index(suite, file->module), "path", file->path, "lines",
                     lines);
}

static void add_file(Suite *suite, const json_t *object) {
    CoveredFile *file =
        suite_add_file(suite, module_of(suite, object), g_strdup(json_get_string(object, "path")));
    const json_t *lines = json_object_get(object, "lines");
    for (size_t i = 0; i < json_array_size(lines); i++) {
        const json_t *line = json_array_get(lines, i);
        GArray *tests =
            covered_file_add_line(file, (guint)json_get_int(line, "line"), json_get_bool(line, "once"));
        gsize size = 0;
        g_autofree guchar *bits = g_base64_decode(json_get_string(line, "tests"), &size);
        for (guint test = 0; test < size * CHAR_BIT; test++)
            if (bits[test / CHAR_BIT] & 1U << test % CHAR_BIT)
                g_array_append_val(tests, test);
    }
}

static json_t *read_sound(const char *path) {
    g_autoptr(GBytes) bytes = file_read(path, "cached test run", LIMIT_MESSAGE_BYTES, NULL);
    gsize size = 0;
    const char *text = bytes ? g_bytes_get_data(bytes, &size) : NULL;
    if (size <= CHECKSUM_LENGTH)
        return NULL;
    const char *body = text + CHECKSUM_LENGTH;
    g_autofree char *checksum = g_compute_checksum_for_string(G_CHECKSUM_SHA256, body, -1);
    return strncmp(checksum, text, CHECKSUM_LENGTH) == 0 ? json_loads(body, 0, NULL) : NULL;
}

gboolean suite_load(Suite *suite, double unhurried) {
    g_autofree char *path = cache_path(suite);
    g_autoptr(json_t) root = path ? read_sound(path) : NULL;
    if (!root || json_get_int(root, "modules") != suite->project->modules->len)
        return FALSE;
    const json_t *hurried_after = json_object_get(root, "hurried_after");
    if (hurried_after && unhurried > HURRY_TOLERANCE * json_number_value(hurried_after))
        return FALSE;
    add_users(suite, json_object_get(root, "users"));
    const json_t *tests = json_object_get(root, "tests");
    for (size_t i = 0; i < json_array_size(tests); i++)
        add_test(suite, json_array_get(tests, i));
    const json_t *files = json_object_get(root, "files");
    for (size_t i = 0; i < json_array_size(files); i++)
        add_file(suite, json_array_get(files, i));
    suite->set_up_seconds = json_number_value(json_object_get(root, "set_up_seconds"));
    return TRUE;
}

void suite_store(const Suite *suite, double unhurried) {
    g_autofree char *path = cache_path(suite);
    if (!path)
        return;
    json_t *tests = json_array();
    gboolean has_hurried = FALSE;
    for (guint i = 0; i < suite->tests->len; i++) {
        has_hurried |= ((const Test *)suite->tests->pdata[i])->cut;
        json_array_append_new(tests, test_to_json(suite, suite->tests->pdata[i]));
    }
    json_t *files = json_array();
    for (guint i = 0; i < suite->files->len; i++)
        json_array_append_new(files, file_to_json(suite, suite->files->pdata[i]));
    g_autoptr(json_t) root = json_pack("{si si sf so so so so*}", "version", FORMAT_VERSION, "modules",
                                       suite->project->modules->len, "set_up_seconds", suite->set_up_seconds,
                                       "tests", tests, "files", files, "users", users_to_json(suite),
                                       "hurried_after", has_hurried ? json_real(unhurried) : NULL);
    g_autofree char *body = json_dumps(root, JSON_COMPACT);
    g_autofree char *checksum = g_compute_checksum_for_string(G_CHECKSUM_SHA256, body, -1);
    g_autofree char *text = g_strconcat(checksum, body, NULL);
    file_write(path, text, strlen(text), NULL);
}
