#include "java/parallel.h"

#include "java/difference.h"

/* Shorter statements are alike by chance. */
#define TELLING_TOKENS 6

static gboolean have_one_shape(const Node *one, const Node *other) {
    if (one->after - one != other->after - other || node_token_count(one) != node_token_count(other))
        return FALSE;
    for (ptrdiff_t i = 0; i < one->after - one; i++)
        if (one[i].kind != other[i].kind || one[i].op != other[i].op)
            return FALSE;
    return TRUE;
}

static const char *renamed(const Parallel *parallel, const char *lexeme) {
    for (guint i = 0; i < parallel->count; i++)
        if (parallel->from[i] == lexeme)
            return parallel->to[i];
    return lexeme;
}

static gboolean find_renames(const Node *original, Parallel *parallel) {
    const Unit *unit = original->unit;
    Span span = span_of(unit, original->start, original->end);
    const char *const *from = unit->lexemes + span.first;
    const char *const *to = unit->lexemes + unit_token_at(unit, parallel->statement->start);
    guint length = span.end - span.first;
    for (guint i = 0; i < length && parallel->count < MOST_RENAMES; i++) {
        if (renamed(parallel, from[i]) != from[i] || from[i] == to[i])
            continue;
        parallel->from[parallel->count] = from[i];
        parallel->to[parallel->count++] = to[i];
    }
    for (guint i = 0; i < length; i++)
        if (renamed(parallel, from[i]) != to[i])
            return FALSE;
    return parallel->count > 0;
}

GArray *parallels_of(const Node *statement) {
    GArray *parallels = g_array_new(FALSE, FALSE, sizeof(Parallel));
    if (statement->role != ROLE_STATEMENT || node_token_count(statement) < TELLING_TOKENS)
        return parallels;
    const Node *member = node_member(statement);
    FOR_EACH_WITHIN(other, member) {
        Parallel parallel = {.statement = other};
        if (other->role == ROLE_STATEMENT && node_member(other) == member &&
            have_one_shape(statement, other) && find_renames(statement, &parallel))
            g_array_append_val(parallels, parallel);
    }
    return parallels;
}

char *parallel_rename(const Parallel *parallel, const char *code) {
    GString *text = g_string_new(NULL);
    guint copied = 0;
    for (Token token = {0}; token_next(code, token.end, &token); copied = token.end) {
        g_string_append_len(text, code + copied, token.start - copied);
        g_string_append(text, renamed(parallel, token_lexeme(code, &token)));
    }
    return g_string_free(g_string_append(text, code + copied), FALSE);
}
