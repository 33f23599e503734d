#include "evidence/report_code.h"

#include "evidence/pieces.h"

#include <string.h>

enum {
    MOST_PIECES = 40, /* of each kind */
    LONGEST_STRING = 60,
    MOST_BYTES = 64 * 1024,
};

/* Takes `piece`, which may be NULL. */
static void add_piece(GPtrArray *pieces, char *piece) {
    if (piece && pieces->len < MOST_PIECES &&
        !g_ptr_array_find_with_equal_func(pieces, piece, g_str_equal, NULL))
        g_ptr_array_add(pieces, piece);
    else
        g_free(piece);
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
    for (const char *at = text; *at; at++) {
        if (!(g_ascii_isalpha(*at) || *at == '_') || !may_start(text, at))
            continue;
        add_piece(code.conditions, piece_condition_at(at));
        add_piece(code.statements, piece_statement_at(at));
    }
    g_autoptr(GRegex) string = g_regex_new("\"(?:[ !#-\\[\\]-~]|\\\\[nrt\"\\\\])*\"", G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    for (g_regex_match(string, text, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        int start = 0;
        int end = 0;
        if (g_match_info_fetch_pos(match, 0, &start, &end) && end - start <= LONGEST_STRING)
            add_piece(code.strings, piece_between(text, start, end));
    }
    return code;
}

void report_code_clear(ReportCode *code) {
    g_ptr_array_unref(code->statements);
    g_ptr_array_unref(code->conditions);
    g_ptr_array_unref(code->strings);
}
