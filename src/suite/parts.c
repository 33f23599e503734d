#include "suite/parts.h"

#include "project/pattern.h"
#include "suite/test.h"

static json_t *part_of_whole(const Suite *suite, const Module *module, const char *entry) {
    g_auto(GStrv) skip = suite_stopped_ids(suite, module, entry);
    return json_pack("{ss so}", "class", entry, "skip", json_from_strv(skip));
}

/* Adds the test to the last part if it belongs there, and else to a new one. */
static void add_test(json_t *parts, const Test *test, gboolean in_suite) {
    json_t *last = json_array_get(parts, json_array_size(parts) - 1);
    const char *suite_file = in_suite ? test->suite_file : NULL;
    if (!json_object_get(last, "only") || json_get_int(last, "fork") != test->fork ||
        g_strcmp0(json_get_string(last, "suite_file"), suite_file) != 0 ||
        (!suite_file && !g_str_equal(json_get_string(last, "class"), test->entry))) {
        last = json_pack("{ss s[] ss* si}", "class", test->entry, "only", "suite_file", suite_file, "fork",
                         test->fork);
        json_array_append_new(parts, last);
    }
    json_array_append_new(json_object_get(last, "only"), json_string(test->id));
}

static gboolean is_worth_running(const Test *test) {
    return test->id && !test->is_excluded && !test->cut &&
           !(test->outcome == TEST_SET_ASIDE && test->stopped);
}

gboolean parts_runs_before(const Test *other, const Test *test, TestContext context) {
    return context > CONTEXT_ALONE && other->index < test->index && other->module == test->module &&
           other->fork == test->fork && is_worth_running(other) && !other->stopped &&
           other->outcome != TEST_SKIPPED &&
           (context >= CONTEXT_EARLIER || g_str_equal(other->entry, test->entry));
}

json_t *parts_of_test(const Suite *suite, const Test *test, TestContext context) {
    json_t *parts = json_array();
    for (guint i = 0; context > CONTEXT_ALONE && i < test->index; i++) {
        const Test *other = suite->tests->pdata[i];
        if (parts_runs_before(other, test, context) && (test->id || !g_str_equal(other->entry, test->entry)))
            add_test(parts, other, context >= CONTEXT_SUITE);
    }
    if (test->id)
        add_test(parts, test, context >= CONTEXT_SUITE);
    else
        json_array_append_new(parts, part_of_whole(suite, test->module, test->entry));
    return parts;
}

TestContext parts_widen(const Suite *suite, const Test *test, TestContext context) {
    g_autoptr(json_t) present = parts_of_test(suite, test, context);
    while (++context < CONTEXT_BUILD) {
        g_autoptr(json_t) wider = parts_of_test(suite, test, context);
        if (!json_equal(present, wider))
            return context;
    }
    return CONTEXT_BUILD;
}

guint parts_count_tests(const json_t *parts) {
    guint count = 0;
    for (size_t i = 0; i < json_array_size(parts); i++)
        count += json_array_size(json_object_get(json_array_get(parts, i), "only"));
    return count;
}

json_t *parts_of_module(const Suite *suite, const Module *module, GHashTable *entries) {
    json_t *parts = json_array();
    g_autoptr(GRegex) excluded = patterns_compile(suite->options->excluded);
    for (GStrv entry = module->test_class_names; *entry; entry++)
        if (!patterns_match(excluded, *entry) && (!entries || g_hash_table_contains(entries, *entry)))
            json_array_append_new(parts, part_of_whole(suite, module, *entry));
    for (guint i = 0; *module->logs && i < suite->tests->len; i++) {
        const Test *test = suite->tests->pdata[i];
        if (test->module != module || (entries && !g_hash_table_contains(entries, test->entry)))
            continue;
        if (is_worth_running(test)) {
            add_test(parts, test, TRUE);
        } else if (!test->id && test->outcome == TEST_FAILED) {
            json_t *part = part_of_whole(suite, module, test->entry);
            json_object_set_new(part, "fork", json_integer(test->fork));
            json_array_append_new(parts, part);
        }
    }
    return parts;
}
