#include "evidence/expectations.h"

#include "java/source.h"
#include "suite/test.h"

#include <string.h>

/* A failing assertion and the `catch` that goes with it are at most this many lines apart. */
#define ASSERTION_LINES 4

/* Values come from the first few failures only: more would mostly repeat them. */
#define MOST_VALUES 3

/* The first group of the pattern's first match, or NULL. */
static char *find(const char *pattern, const char *text) {
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    return g_regex_match(regex, text, 0, &match) ? g_match_info_fetch(match, 1) : NULL;
}

/* Takes `name`, which may be NULL. */
static void add_name(GPtrArray *names, char *name) {
    if (name && !g_ptr_array_find_with_equal_func(names, name, g_str_equal, NULL))
        g_ptr_array_add(names, name);
    else
        g_free(name);
}

static Source *source_of(const Test *test, const char *class_name) {
    g_autofree char *stem = g_strdelimit(g_strdup(class_name), ".", '/');
    g_autofree char *file = g_strconcat(stem, ".java", NULL);
    Source *source = NULL;
    for (char **root = test->module->test_roots; !source && *root; root++)
        source = source_read(*root, file, test->module->encoding, NULL);
    return source;
}

/* Of that class, or of one inside it. */
static gboolean is_frame_of(const char *frame, const char *class_name) {
    return g_str_has_prefix(frame, class_name) && strspn(frame + strlen(class_name), "#$") > 0;
}

/* The test's source, and the line at which it fails there; or NULL. */
static Source *failing_source(const Test *test, guint *line) {
    g_autofree char *class_name = g_strndup(test->name, strcspn(test->name, "#$"));
    char **frame = test->stack;
    while (frame && *frame && !is_frame_of(*frame, class_name))
        frame++;
    *line = frame && *frame ? frame_line(*frame) : 0;
    g_autoptr(Source) source = *line ? source_of(test, class_name) : NULL;
    return source && *line <= source->line_starts->len ? g_steal_pointer(&source) : NULL;
}

static char *lines_of(const Source *source, guint first, guint count) {
    guint start = source_line_start(source, first);
    guint end = source_line_start(source, MIN(first + count, source->line_starts->len));
    return g_strndup(source->text + start, end - start);
}

/* What the test catches just after the line at which it fails, with its package if the test imports it. */
static char *caught_exception(const Source *source, guint line) {
    g_autofree char *assertion = lines_of(source, line, ASSERTION_LINES);
    g_autofree char *name = find("catch\\s*\\(\\s*(?:final\\s+)?([\\w.]+)", assertion);
    g_autofree char *pattern = name ? g_strdup_printf("import\\s+([\\w.]+\\.%s)\\s*;", name) : NULL;
    char *qualified = pattern ? find(pattern, source->text) : NULL;
    return qualified ? qualified : g_steal_pointer(&name);
}

/* The failing line and the one before it, which holds the call if the failure is a `fail()`. */
static void add_constants(GPtrArray *constants, const Source *source, guint line) {
    g_autofree char *assertion = lines_of(source, MAX(line, 2) - 1, 2);
    g_autoptr(GRegex) regex =
        g_regex_new("\\b[A-Z]\\w*\\.(?:[A-Z][A-Z_\\d]{2,}|NaN)\\b", G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    for (g_regex_match(regex, assertion, 0, &match);
         g_match_info_matches(match) && constants->len < MOST_VALUES; g_match_info_next(match, NULL))
        add_name(constants, g_match_info_fetch(match, 0));
}

/* JUnit 3 and 4 put brackets around the part in which two strings differ, and cut the rest short with dots.
 */
static void drop_marks(char *expected, char *actual) {
    gsize same = 0;
    while (expected[same] && expected[same] == actual[same])
        same++;
    const char *open = g_strrstr_len(expected, (gssize)same, "[");
    if (!open || !strchr(open, ']') || !strchr(actual + (open - expected), ']'))
        return;
    gsize start = open - expected;
    gsize tail = 0;
    for (gsize i = strlen(expected), k = strlen(actual);
         i > start && k > start && expected[--i] == actual[--k];)
        tail = expected[i] == ']' ? strlen(expected + i) : tail;
    for (char **text = (char *[]){expected, actual, NULL}; *text && tail > 0; text++) {
        char *close = *text + strlen(*text) - tail;
        memmove(close, close + 1, tail);
        memmove(*text + start, *text + start + 1, strlen(*text + start));
    }
}

static void add_values(GPtrArray *values, GPtrArray *instead, const char *failure) {
    g_autoptr(GRegex) regex =
        g_regex_new("expected:? ?[<\\[](.*)[>\\]] but (?:was: ?<|found \\[)(.*)[>\\]]\\z",
                    G_REGEX_RAW | G_REGEX_DOTALL, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    if (values->len == MOST_VALUES || !g_regex_match(regex, failure, 0, &match))
        return;
    char *expected = g_match_info_fetch(match, 1);
    char *actual = g_match_info_fetch(match, 2);
    if (strstr(failure, "ComparisonFailure"))
        drop_marks(expected, actual);
    g_ptr_array_add(values, expected);
    g_ptr_array_add(instead, actual);
}

static GStrv to_strv(GPtrArray *strings) {
    g_ptr_array_add(strings, NULL);
    return (GStrv)g_ptr_array_free(strings, FALSE);
}

Expectations expectations_of(const Suite *suite) {
    GPtrArray *names = g_ptr_array_new();
    GPtrArray *values = g_ptr_array_new();
    GPtrArray *instead = g_ptr_array_new();
    GPtrArray *constants = g_ptr_array_new();
    for (guint i = 0; i < suite->failing->len; i++) {
        const Test *test = g_ptr_array_index(suite->failing, i);
        const char *failure = test->failure ? test->failure : "";
        add_name(names, find("\\b[Ee]xpected(?: exception)?[:< ]+([\\w.]+(?:Exception|Error))\\b", failure));
        add_values(values, instead, failure);
        guint line = 0;
        g_autoptr(Source) source = failing_source(test, &line);
        if (!source)
            continue;
        add_name(names, caught_exception(source, line));
        add_constants(constants, source, line);
    }
    return (Expectations){to_strv(names), to_strv(values), to_strv(instead), to_strv(constants)};
}

void expectations_clear(Expectations *expectations) {
    g_strfreev(expectations->exceptions);
    g_strfreev(expectations->values);
    g_strfreev(expectations->instead);
    g_strfreev(expectations->constants);
}
