#include "evidence/report_code.h"

#include "java/token.h"

#include <string.h>

enum {
    MOST_PIECES = 40, /* of each kind */
    MOST_TOKENS = 80, /* of one piece */
    LONGEST_STRING = 60,
    MOST_BYTES = 64 * 1024,
};

static void add_piece(GPtrArray *pieces, const char *text, guint start, guint end) {
    g_autofree char *written = g_strndup(text + start, end - start);
    g_autofree char *piece = tokens_on_one_line(written);
    /* javac reads a Unicode escape before all else, so one could end a string and hide code in it (JLS 3.3).
     */
    if (pieces->len < MOST_PIECES && *piece && !strstr(piece, "\\u") &&
        !g_ptr_array_find_with_equal_func(pieces, piece, g_str_equal, NULL))
        g_ptr_array_add(pieces, g_steal_pointer(&piece));
}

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

static void read_at(ReportCode *code, const char *text) {
    Token first = {0};
    Token second = {0};
    if (!token_next(text, 0, &first) || !token_next(text, first.end, &second))
        return;
    gboolean is_if = token_is(text, first, "if");
    guint end = 0;
    if ((is_if || token_is(text, first, "while")) && text[second.start] == '(') {
        guint closed = end_of(text, ")");
        if (closed)
            add_piece(code->conditions, text, second.end, closed - 1);
        end = is_if && closed ? end_of(text, ";}") : 0;
    } else if (first.kind == TOKEN_IDENTIFIER || token_is(text, first, "this") ||
               token_is(text, first, "return") || token_is(text, first, "throw")) {
        end = end_of(text, ";");
        end = end && (token_is(text, first, "return") || token_is(text, first, "throw") || acts(text, end))
                  ? end
                  : 0;
    }
    if (end)
        add_piece(code->statements, text, 0, end);
}

/* Not in the middle of an expression, where the rest of a statement would pass for a whole one. */
static gboolean may_start(const char *text, const char *at) {
    const char *before = at;
    while (before > text && strchr(" \t", before[-1]))
        before--;
    if (before == text || strchr("\n:;{}>`", before[-1]))
        return TRUE;
    if (before[-1] == '+')
        return before - 1 == text || before[-2] == '\n';
    return before < at && g_ascii_isalnum(before[-1]) &&
           !(before - text >= 3 && g_str_has_prefix(before - 3, "new")) &&
           !(before - text >= 6 && g_str_has_prefix(before - 6, "return"));
}

ReportCode report_code_of(const BugReport *report) {
    ReportCode code = {g_ptr_array_new_with_free_func(g_free), g_ptr_array_new_with_free_func(g_free),
                       g_ptr_array_new_with_free_func(g_free)};
    g_autofree char *text = g_strndup(report ? report->description : "", MOST_BYTES);
    for (const char *at = text; *at; at++)
        if ((g_ascii_isalpha(*at) || *at == '_') && may_start(text, at))
            read_at(&code, at);
    g_autoptr(GRegex) string = g_regex_new("\"(?:[ !#-\\[\\]-~]|\\\\[nrt\"\\\\])*\"", G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    for (g_regex_match(string, text, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        int start = 0;
        int end = 0;
        if (g_match_info_fetch_pos(match, 0, &start, &end) && end - start <= LONGEST_STRING)
            add_piece(code.strings, text, start, end);
    }
    return code;
}

void report_code_clear(ReportCode *code) {
    g_ptr_array_unref(code->statements);
    g_ptr_array_unref(code->conditions);
    g_ptr_array_unref(code->strings);
}
