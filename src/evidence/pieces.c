#include "evidence/pieces.h"

#include "java/token.h"

#include <string.h>

#define MOST_TOKENS 80

/* Where the first of `closers` outside all brackets ends; 0 if prose, or too much code, comes before it. */
static guint end_of(const char *text, const char *closers) {
    int depth = 0;
    guint count = 0;
    Token last = {.kind = TOKEN_PUNCTUATOR};
    for (Token token = {0}; depth >= 0 && count++ < MOST_TOKENS && token_next(text, token.end, &token);
         last = token) {
        char first = text[token.start];
        if (token.kind == TOKEN_IDENTIFIER && last.kind == TOKEN_IDENTIFIER &&
            g_ascii_islower(text[last.start]))
            return 0;
        if (token.kind != TOKEN_PUNCTUATOR)
            continue;
        if (strchr("#`\\@", first) || token_is(text, token, "...") || !g_ascii_ispunct(first))
            return 0;
        depth += (strchr("([{", first) != NULL) - (strchr(")]}", first) != NULL);
        if (depth == 0 && strchr(closers, first))
            return token.end;
    }
    return 0;
}

/* A call or an assignment (JLS 14.8). */
static gboolean acts(const char *text, guint end) {
    Token token = {0};
    while (token_next(text, token.end, &token) &&
           (token.kind != TOKEN_PUNCTUATOR || text[token.start] == '.')) {
    }
    const char *next = text + token.start;
    gboolean assigns = *next == '=' ? next[1] != '=' : strchr("+-*/|&^", *next) && next[1] == '=';
    return token.start < end && (assigns || *next == '[' || (*next == '(' && text[end - 2] == ')'));
}

char *piece_between(const char *text, guint start, guint end) {
    g_autofree char *written = g_strndup(text + start, end - start);
    g_autofree char *piece = tokens_on_one_line(written);
    /* javac reads a Unicode escape before all else, so one could end a string and hide code in it (JLS 3.3).
     */
    return *piece && !strstr(piece, "\\u") ? g_steal_pointer(&piece) : NULL;
}

char *piece_condition_at(const char *text) {
    Token keyword = {0};
    Token opener = {0};
    if (!token_next(text, 0, &keyword) ||
        !(token_is(text, keyword, "if") || token_is(text, keyword, "while")) ||
        !token_next(text, keyword.end, &opener) || text[opener.start] != '(')
        return NULL;
    guint closed = end_of(text, ")");
    return closed ? piece_between(text, opener.end, closed - 1) : NULL;
}

char *piece_statement_at(const char *text) {
    Token first = {0};
    if (!token_next(text, 0, &first))
        return NULL;
    gboolean leaves = token_is(text, first, "return") || token_is(text, first, "throw");
    g_autofree char *condition = token_is(text, first, "if") ? piece_condition_at(text) : NULL;
    if (!condition && !leaves && first.kind != TOKEN_IDENTIFIER && !token_is(text, first, "this"))
        return NULL;
    guint end = end_of(text, condition ? ";}" : ";");
    return end && (condition || leaves || acts(text, end)) ? piece_between(text, 0, end) : NULL;
}

GArray *variable_calls_in(const char *text) {
    GArray *calls = g_array_new(FALSE, FALSE, sizeof(VariableCall));
    guint place = 0;
    for (Token token = {0}, method = {0}; token_next(text, token.end, &token); place++) {
        if (token.kind != TOKEN_IDENTIFIER || g_ascii_isupper(text[token.start]) || text[token.end] != '.' ||
            !token_next(text, token.end + 1, &method) || text[method.end] != '(')
            continue;
        VariableCall call = {token_lexeme(text, &token), token_lexeme(text, &method), place};
        g_array_append_val(calls, call);
    }
    return calls;
}
