#include "tools/train/used.h"

#include <string.h>

/* More than a call with eight qualified arguments has. */
enum {
    LONGEST_EXPRESSION = 48
};

typedef struct {
    const Side *side;
    GHashTable *pool;
    GHashTable *heads; /* what stands before the parenthesis of each call in the pool */
} Search;

char *code_spelling(const char *code) {
    GString *spelling = g_string_new(NULL);
    for (Token token = {0}; token_next(code, token.end, &token);)
        g_string_append_printf(spelling, " %.*s", (int)(token.end - token.start), code + token.start);
    g_string_replace(spelling, " this .", "", 0);
    return g_string_free(spelling, FALSE);
}

static char *spelling_between(const Side *side, guint first, guint end) {
    guint start = side_token(side, first).start;
    g_autofree char *code =
        g_strndup(side->text + start, first < end ? side_token(side, end - 1).end - start : 0);
    return code_spelling(code);
}

static gboolean set_has(GHashTable *set, const Side *side, guint first, guint end) {
    g_autofree char *spelling = spelling_between(side, first, end);
    return g_hash_table_contains(set, spelling);
}

static guint find_token(const Side *side, guint first, guint end, const char *spelling) {
    while (first < end && !side_token_is(side, first, spelling))
        first++;
    return first;
}

static gboolean is_form_of_pooled_call(const Search *search, guint first, guint open, guint end) {
    const Side *side = search->side;
    if (open + 2 >= end || find_token(side, open, end, ")") != end - 1 ||
        !set_has(search->heads, side, first, open))
        return FALSE;
    for (guint argument = open + 1; argument < end;) {
        guint comma = find_token(side, argument, end - 1, ",");
        if (!set_has(search->pool, side, argument, comma))
            return FALSE;
        argument = comma + 1;
    }
    return TRUE;
}

static gboolean is_changed(const Side *side, guint index) {
    return index >= side->first && index < side->end;
}

/* A call is new by its name: a new receiver or argument is an expression of its own. */
static gboolean is_new_expression(const Search *search, guint first, guint end) {
    const Side *side = search->side;
    guint open = find_token(side, first, end, "(");
    if (open == first || side_token_is(side, end, "(") || side_token_is(side, end - 1, "this") ||
        !(is_changed(side, open - 1) || (open == end && is_changed(side, first))))
        return FALSE;
    return set_has(search->pool, side, first, end) || is_form_of_pooled_call(search, first, open, end);
}

/* The end of the longest new expression that starts at `first`; `first` if there is none. */
static guint longest_at(const Search *search, guint first) {
    const Side *side = search->side;
    gboolean is_name = side_token(side, first).kind == TOKEN_IDENTIFIER ||
                       side_token_is(side, first, "new") || side_token_is(side, first, "this");
    if (!is_name || side_token_is(side, first - 1, ".") || side_token_is(side, first - 1, "new"))
        return first;
    guint end = MIN(first + LONGEST_EXPRESSION, side->tokens->len);
    while (end > first && !is_new_expression(search, first, end))
        end--;
    return end;
}

static GHashTable *heads_of(GHashTable *pool) {
    GHashTable *heads = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    GHashTableIter each;
    gpointer spelling = NULL;
    for (g_hash_table_iter_init(&each, pool); g_hash_table_iter_next(&each, &spelling, NULL);) {
        const char *open = strstr(spelling, " (");
        if (open)
            g_hash_table_add(heads, g_strndup(spelling, open - (const char *)spelling));
    }
    return heads;
}

/* Wrapping or moving a call leaves its last parentheses outside the changed tokens. */
static gboolean was_there(const Side *before, const char *spelling) {
    guint end = before->end;
    while (side_token_is(before, end, "(") || side_token_is(before, end, ")"))
        end++;
    g_autofree char *changed = spelling_between(before, before->first, end);
    g_autofree char *haystack = g_strconcat(changed, " ", NULL);
    g_autofree char *needle = g_strconcat(spelling, " ", NULL);
    return strstr(haystack, needle) != NULL;
}

GPtrArray *used_expressions(const Change *change, GHashTable *pool) {
    const Side *after = &change->after;
    g_autoptr(GHashTable) heads = heads_of(pool);
    Search search = {after, pool, heads};
    GPtrArray *used = g_ptr_array_new_with_free_func(g_free);
    for (guint first = after->first - MIN(after->first, LONGEST_EXPRESSION); first < after->end;) {
        guint end = longest_at(&search, first);
        g_autofree char *spelling = spelling_between(after, first, end);
        if (end > first && !was_there(&change->before, spelling) &&
            !g_ptr_array_find_with_equal_func(used, spelling, g_str_equal, NULL))
            g_ptr_array_add(used, g_steal_pointer(&spelling));
        first = MAX(end, first + 1);
    }
    return used;
}
