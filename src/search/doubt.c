#include "search/doubt.h"

#include "base/text.h"
#include "java/nullness.h"

#include <math.h>
#include <string.h>

/* Histories have many deletions that only tidy up. One that turns a test green has mostly just silenced it.
 */
#define DELETES_STATEMENT (-3.0)
#define REMOVES_CODE (-1.0)
#define HAS_CONSTANT_CONDITION (-4.0)

/* Where more than this share of all edits pass, passing says that much less. */
#define USUAL_PASS_RATE 0.04

/* A patch that this many passing tests run has been put to a fair trial. */
#define FAIR_TRIAL 15
#define TRIAL_EXPONENT 0.4

static gboolean is_subsequence(const char *text, const Edit *edit) {
    const char *source = edit->source->text;
    Token old = {.end = edit->start};
    for (Token token = {0}; token_next(text, token.end, &token);) {
        gsize length = token.end - token.start;
        do {
            if (!token_next(source, old.end, &old) || old.start >= edit->end)
                return FALSE;
        } while (old.end - old.start != length ||
                 strncmp(source + old.start, text + token.start, length) != 0);
    }
    return TRUE;
}

static gboolean has_constant_condition(const char *code) {
#define LITERAL "(?:-?\\d[\\w.]*|'[^']+'|null|true|false)"
#define OPERAND "([\\w.\\[\\]]+(?:\\([^()]*\\))?)"
#define OPENS "(?:^|[(&|] ?|return )"
#define CLOSES "(?=[);]| [&|?]|$)"
    static const char *const PATTERNS[] = {
        OPENS OPERAND " (?:[<>]=?|[=!]=) \\1" CLOSES,
        OPENS LITERAL " (?:[<>=!]=|[<>]) " LITERAL CLOSES,
        "\\.equals\\(null\\)|!(?:true|false)\\b",
        "(?<![\\w.])" OPERAND " - \\1" CLOSES,
        "(?<![\\w.])" OPERAND "\\.equals\\(\\1\\)",
        "(?<![\\w.])" OPERAND " (?:== null &&|!= null \\|\\|) !?\\1\\.",
        "(?:&&|\\|\\|) (?:true|false)\\b|" OPENS "(?:true|false) (?:&&|\\|\\|)",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(PATTERNS); i++)
        if (text_matches(code, PATTERNS[i]))
            return TRUE;
    return FALSE;
}

static gboolean asks_needlessly_for_null(const char *code, const char *old, const Node *statement) {
    g_autoptr(GRegex) regex = g_regex_new("(?<![\\w.])(\\w+) [=!]= null", G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    for (g_regex_match(regex, code, 0, &match); g_match_info_matches(match); g_match_info_next(match, NULL)) {
        g_autofree char *test = g_match_info_fetch(match, 0);
        g_autofree char *name = g_match_info_fetch(match, 1);
        if (!strstr(old, test) && nullness_is_excluded(statement, name))
            return TRUE;
    }
    return FALSE;
}

Doubts doubts_of(const Candidate *candidate) {
    gboolean only_removes = TRUE;
    gboolean only_deletes = TRUE;
    for (guint i = 0; i < candidate->rewrite_count; i++) {
        const Edit *edit = &candidate->rewrites[i].edit;
        only_removes = only_removes && is_subsequence(edit->text, edit);
        only_deletes = only_deletes && !*edit->text;
    }
    g_autofree char *code = candidate_code(candidate);
    g_autofree char *old = node_text(candidate->location->statement);
    gboolean is_constant = (has_constant_condition(code) && !has_constant_condition(old)) ||
                           asks_needlessly_for_null(code, old, candidate->location->statement);
    gboolean drops_error = candidate->rewrites[0].kind == REWRITE_REPLACE &&
                           candidate->rewrites[0].node->kind == NODE_THROW && !strstr(code, "throw");
    return (only_deletes || drops_error ? DOUBT_DELETES
            : only_removes              ? DOUBT_REMOVES
                                        : 0) |
           (is_constant ? DOUBT_CONSTANT : 0);
}

double grounds_weigh(const Grounds *grounds) {
    double rate = grounds->others_passed / (grounds->others + 1.0);
    return (grounds->doubts & DOUBT_DELETES ? DELETES_STATEMENT : 0) +
           (grounds->doubts & DOUBT_REMOVES ? REMOVES_CODE : 0) +
           (grounds->doubts & DOUBT_CONSTANT ? HAS_CONSTANT_CONDITION : 0) +
           log(USUAL_PASS_RATE / MAX(rate, USUAL_PASS_RATE)) +
           TRIAL_EXPONENT * log((MIN(grounds->passing_tests, FAIR_TRIAL) + 1.0) / (FAIR_TRIAL + 1));
}

guint64 candidate_gist(const Candidate *candidate) {
    g_autofree char *code = candidate_code(candidate);
    guint64 gist = candidate->rewrite_count;
    /* What a new exception says makes no other patch. */
    char *created = strstr(code, "throw new ");
    if (created)
        created[strcspn(created, "(")] = '\0';
    for (Token token = {0}; token_next(code, token.end, &token);) {
        g_autofree char *word =
            g_strdelimit(g_strndup(code + token.start, token.end - token.start), ">", '<');
        guint64 hash = g_str_hash(word);
        gist += strchr("(){}", word[0]) ? 0 : hash * hash * 0x9E3779B97F4A7C15U + hash;
    }
    return gist;
}
