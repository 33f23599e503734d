#include "evidence/outdated.h"

#include "evidence/expectations.h"
#include "project/strings.h"

#include <string.h>

/* A shorter text is in many messages by chance. */
#define TELLING_LENGTH 4
/* An expected value may be put in a variable this many lines before its assertion. */
#define LINES_BEFORE 4

/* How one test fails. */
typedef struct {
    const Test *test;
    const Source *source;
    guint line;
    const char *expected, *actual; /* NULL unless the failure compares two values */
} Failure;

static gboolean is_text(const char *literal) {
    return *literal == '"' || *literal == '\'';
}

/* As an assertion would print it, for g_free. */
static char *value_of(const char *literal) {
    if (is_text(literal)) {
        gsize quotes = g_str_has_prefix(literal, "\"\"\"") ? 3 : 1;
        g_autofree char *inside = g_strndup(literal + quotes, MAX(strlen(literal), 2 * quotes) - 2 * quotes);
        return g_strcompress(inside);
    }
    g_autoptr(GString) digits = g_string_new(literal);
    g_string_replace(digits, "_", "", 0);
    return g_strdup_printf("%.15g", g_ascii_strtod(digits->str, NULL));
}

static gboolean is_number(const char *printed, const char *value) {
    char *end = NULL;
    double number = g_ascii_strtod(printed, &end);
    return end != printed && strlen(end) <= 1 && number == g_ascii_strtod(value, NULL);
}

/* What is left of `text` without the start and the end that it shares with `other`. For g_free. */
static char *differing_piece(const char *text, const char *other) {
    for (; *text && *text == *other; other++)
        text++;
    gsize length = strlen(text);
    for (gsize rest = strlen(other); length > 0 && rest > 0 && text[length - 1] == other[rest - 1]; rest--)
        length--;
    return g_strndup(text, length);
}

static gboolean differ_alike(const char *one, const char *one_after, const char *other,
                             const char *other_after) {
    g_autofree char *piece = differing_piece(one, one_after);
    g_autofree char *other_piece = differing_piece(other, other_after);
    return g_str_equal(piece, other_piece);
}

/* Whether the new value in place of the old is all that the failure complains of. */
static gboolean explains(const Failure *failure, const char *old, const char *now) {
    g_autoptr(GString) updated = g_string_new(failure->expected);
    if (*old)
        g_string_replace(updated, old, now, 0);
    return g_str_equal(updated->str, failure->actual) ||
           (differ_alike(old, now, failure->expected, failure->actual) &&
            differ_alike(now, old, failure->actual, failure->expected));
}

static gboolean repeats(const Failure *failure, const char *literal, const OutdatedTest *swap) {
    g_autofree char *own = value_of(literal);
    g_autofree char *old = value_of(swap->old_literal);
    g_autofree char *now = value_of(swap->new_literal);
    if (!is_text(literal))
        return !is_text(swap->old_literal) && g_str_equal(own, old) && failure->expected &&
               is_number(failure->expected, old) && is_number(failure->actual, now);
    if (failure->expected) {
        g_autofree char *piece = differing_piece(old, now);
        g_autofree char *mark = differing_piece(failure->expected, failure->actual);
        return *own && strstr(own, piece) &&
               (strstr(own, old) || strstr(failure->expected, own) || (*mark && strstr(own, mark))) &&
               explains(failure, old, now);
    }
    if (!is_text(swap->old_literal) || MIN(strlen(own), strlen(old)) < TELLING_LENGTH)
        return FALSE;
    return strstr(old, own)
               ? !strstr(now, own)
               : strstr(own, old) && failure->test->failure && strstr(failure->test->failure, now);
}

/* Sets the place of the literal that repeats the old one: at best in the failing statement. */
static gboolean find_repeat(const Failure *failure, OutdatedTest *swap) {
    const Source *source = failure->source;
    guint from = source_line_start(source, failure->line - MIN(failure->line - 1, LINES_BEFORE));
    guint until = source_line_start(source, failure->line);
    swap->line = 0;
    for (Token token = {0}; token_next(source->text, token.end, &token);) {
        if (token.start >= until && (source->text[token.start] == ';' || swap->line >= failure->line))
            break;
        if (token.start >= from && (token.kind == TOKEN_STRING || token.kind == TOKEN_NUMBER) &&
            repeats(failure, token_lexeme(source->text, &token), swap))
            swap->line = source_line_of(source, token.start);
    }
    return swap->line > 0;
}

/* A text is meant as it is written. A number is so only as a whole value: in a calculation or a comparison
 * it may as well be a slip. */
static gboolean swaps_value(const Versions *versions, const Gap *gap) {
    if (gap->old_end != gap->old_first + 1 || gap->new_end != gap->new_first + 1)
        return FALSE;
    TokenKind kind = version_token(&versions->now, gap->new_first).kind;
    const char *before = version_lexeme(&versions->now, gap->new_first - 1);
    gboolean is_returned = g_str_equal(before, "return");
    gboolean is_constant =
        g_str_equal(before, "=") && g_ascii_isupper(*version_lexeme(&versions->now, gap->new_first - 2));
    gboolean is_final =
        g_str_equal(before, "=") &&
        version_has(&versions->now, gap->new_first - MIN(gap->new_first, 4), gap->new_first, "final");
    return kind == version_token(&versions->old, gap->old_first).kind &&
           (kind == TOKEN_STRING || (kind == TOKEN_NUMBER && (is_returned || is_constant || is_final) &&
                                     g_str_equal(version_lexeme(&versions->now, gap->new_end), ";")));
}

static gboolean find_swap(const Failure *failure, const Hunk *hunk, OutdatedTest *found) {
    const Versions *versions = &hunk->file->versions;
    for (guint i = 0; i < versions->tokens->len; i++) {
        const Gap *gap = &g_array_index(versions->tokens, Gap, i);
        if (gap->new_first < hunk->gap.new_first || gap->new_end > hunk->gap.new_end ||
            !swaps_value(versions, gap))
            continue;
        found->changed = hunk->file->now;
        found->changed_line =
            source_line_of(found->changed, version_token(&versions->now, gap->new_first).start);
        found->old_literal = version_lexeme(&versions->old, gap->old_first);
        found->new_literal = version_lexeme(&versions->now, gap->new_first);
        if (find_repeat(failure, found))
            return TRUE;
    }
    return FALSE;
}

static char *path_in_project(const Project *project, const Test *test, const Source *source) {
    for (char **root = test->module->test_roots; *root; root++) {
        g_autofree char *path = g_build_filename(*root, source->path, NULL);
        if (g_file_test(path, G_FILE_TEST_EXISTS) && path_below(project->root, path))
            return g_strdup(path_below(project->root, path));
    }
    return g_strdup(source->path);
}

static void add_if_outdated(GArray *all, const RecentChange *change, const Project *project,
                            const Test *test) {
    guint line = 0;
    g_autoptr(Source) source = test_failing_source(test, &line);
    g_autofree char *expected = NULL;
    g_autofree char *actual = NULL;
    failure_read_values(test->failure ? test->failure : "", &expected, &actual);
    Failure failure = {test, source, line, expected, actual};
    for (guint i = 0; source && i < change->hunks->len; i++) {
        const Hunk *hunk = &g_array_index(change->hunks, Hunk, i);
        OutdatedTest found = {.test = test};
        if (!hunk->is_cause || !find_swap(&failure, hunk, &found))
            continue;
        found.path = path_in_project(project, test, source);
        found.code = g_strstrip(source_line_text(source, found.line));
        g_array_append_val(all, found);
        return;
    }
}

static void outdated_test_clear(gpointer test) {
    g_free(((OutdatedTest *)test)->path);
    g_free(((OutdatedTest *)test)->code);
}

GArray *outdated_tests(const RecentChange *change, const Project *project) {
    GArray *all = g_array_new(FALSE, FALSE, sizeof(OutdatedTest));
    g_array_set_clear_func(all, outdated_test_clear);
    for (guint i = 0; i < change->broken->len; i++)
        add_if_outdated(all, change, project, change->broken->pdata[i]);
    return all;
}
