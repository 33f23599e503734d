#include "evidence/expectations.h"

#include "evidence/missing_text.h"
#include "evidence/words.h"
#include "java/source.h"
#include "java/token.h"
#include "suite/test.h"

#include <string.h>

/* A failing assertion and the `catch` that goes with it are at most this many lines apart. */
#define ASSERTION_LINES 4

/* Values come from the first few failures only: more would mostly repeat them. */
#define MOST_VALUES 3
#define MOST_LITERALS 16
#define LONGEST_LITERAL 24
#define QUOTED_CHARACTERS 100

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

Source *test_source(const Test *test) {
    g_autofree char *stem = g_strdelimit(g_strndup(test->name, strcspn(test->name, "#$")), ".", '/');
    g_autofree char *file = g_strconcat(stem, ".java", NULL);
    Source *source = NULL;
    for (char **root = test->module ? test->module->test_roots : NULL; !source && root && *root; root++)
        source = source_read(*root, file, test->module->encoding, NULL);
    return source;
}

/* Of that class, or of one inside it. */
static gboolean is_frame_of(const char *frame, const char *class_name) {
    return g_str_has_prefix(frame, class_name) && strspn(frame + strlen(class_name), "#$") > 0;
}

Source *test_failing_source(const Test *test, guint *line) {
    g_autofree char *class_name = g_strndup(test->name, strcspn(test->name, "#$"));
    char **frame = test->stack;
    while (frame && *frame && !is_frame_of(*frame, class_name))
        frame++;
    *line = frame && *frame ? frame_line(*frame) : 0;
    g_autoptr(Source) source = *line ? test_source(test) : NULL;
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

static void add_literal(GPtrArray *literals, char *text) {
    if (literals->len < MOST_LITERALS)
        add_name(literals, text);
    else
        g_free(text);
}

/* A word may be missing from a list, and a sign from a `switch`. */
static void add_literals(GPtrArray *literals, const Source *source, guint line) {
    g_autofree char *assertion = lines_of(source, MAX(line, 2) - 1, 2);
    for (Token token = {0}; token_next(assertion, token.end, &token);) {
        const char *text = assertion + token.start;
        guint length = token.end - token.start;
        if (token.kind != TOKEN_STRING || length < 3 || text[length - 1] != *text ||
            memchr(text, '\n', length))
            continue;
        if (length <= LONGEST_LITERAL)
            add_literal(literals, g_strndup(text, length));
        g_auto(GStrv) signs = string_signs(text, length);
        for (GStrv sign = signs; *sign; sign++)
            add_literal(literals, g_strdup(*sign));
    }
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

gboolean failure_read_values(const char *failure, char **expected, char **actual) {
    g_autoptr(GRegex) regex =
        g_regex_new("expected:? ?[<\\[](.*)[>\\]] but (?:was: ?<|found \\[)(.*)[>\\]]\\z",
                    G_REGEX_RAW | G_REGEX_DOTALL, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    if (!g_regex_match(regex, failure, 0, &match))
        return FALSE;
    *expected = g_match_info_fetch(match, 1);
    *actual = g_match_info_fetch(match, 2);
    if (strstr(failure, "ComparisonFailure"))
        drop_marks(*expected, *actual);
    return TRUE;
}

static void add_values(GPtrArray *values, GPtrArray *instead, const char *failure) {
    char *expected = NULL;
    char *actual = NULL;
    if (values->len == MOST_VALUES || !failure_read_values(failure, &expected, &actual))
        return;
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
    GPtrArray *literals = g_ptr_array_new();
    GPtrArray *thrown = g_ptr_array_new();
    for (guint i = 0; i < suite->failing->len; i++) {
        const Test *test = g_ptr_array_index(suite->failing, i);
        const char *failure = test->failure ? test->failure : "";
        add_name(names, find("\\b[Ee]xpected(?: exception)?[:< ]+([\\w.]+(?:Exception|Error))\\b", failure));
        add_values(values, instead, failure);
        add_name(thrown, find("^(?|.*but was:? ?<([\\w.]+Exception)>|([\\w.]+Exception)\\b)", failure));
        guint line = 0;
        g_autoptr(Source) source = test_failing_source(test, &line);
        if (!source)
            continue;
        add_name(names, caught_exception(source, line));
        add_constants(constants, source, line);
        add_literals(literals, source, line);
    }
    Expectations expected = {to_strv(names),
                             to_strv(values),
                             to_strv(instead),
                             to_strv(constants),
                             to_strv(literals),
                             to_strv(thrown),
                             NULL};
    expected.missing = missing_text_of(expected.values, expected.instead);
    return expected;
}

void expectations_clear(Expectations *expectations) {
    g_strfreev(expectations->exceptions);
    g_strfreev(expectations->values);
    g_strfreev(expectations->instead);
    g_strfreev(expectations->constants);
    g_strfreev(expectations->literals);
    g_strfreev(expectations->thrown);
    g_strfreev(expectations->missing);
}

/* For g_free. */
static char *shortened(const char *text) {
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_autofree char *start = g_utf8_substring(valid, 0, MIN(g_utf8_strlen(valid, -1), QUOTED_CHARACTERS));
    return g_strconcat(start, strlen(start) < strlen(valid) ? "..." : "", NULL);
}

char *failure_describe(const Test *test) {
    const char *failure = test->failure ? test->failure : "";
    const char *name = test_short_name(test);
    g_autofree char *whole_expected = NULL;
    g_autofree char *whole_actual = NULL;
    if (failure_read_values(failure, &whole_expected, &whole_actual)) {
        g_autofree char *expected = shortened(whole_expected);
        g_autofree char *actual = shortened(whole_actual);
        return g_strdup_printf("%s expected <%s> and got <%s>.", name, expected, actual);
    }
    g_autofree char *words = find("^(?:[\\w$]+\\.(?=[\\w$]))*(.*[^:\\s])", failure);
    g_autofree char *start = shortened(words ? words : "no message");
    return g_strdup_printf("%s failed with %s%s", name, start, g_str_has_suffix(start, ".") ? "" : ".");
}

char *failure_describe_end(const char *failure) {
    g_autofree char *expected = NULL;
    g_autofree char *actual = NULL;
    if (failure_read_values(failure, &expected, &actual)) {
        g_autofree char *start = shortened(actual);
        return g_strdup_printf("gets <%s>", start);
    }
    g_autofree char *thrown = find("^(?:[\\w$]+\\.)*([\\w$]+Exception)\\b", failure);
    return thrown ? g_strconcat("throws ", thrown, NULL) : g_strdup("fails");
}
