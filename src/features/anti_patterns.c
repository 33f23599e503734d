#include "features/anti_patterns.h"

#include "base/text.h"
#include "java/analysis.h"
#include "java/hole.h"
#include "java/nullness.h"
#include "suite/test.h"

#include <math.h>
#include <string.h>

/* Histories have many deletions that only tidy up. One that turns a test green has mostly just silenced it.
 */
#define DELETES_STATEMENT (-5.0)
#define REMOVES_CODE (-1.0)
#define HAS_CONSTANT_CONDITION (-4.0)
/* To the tests, such a guard is the same as a deletion. */
#define BYPASSES_UNTESTED (-3.0)
#define MUTATES_ARGUMENT (-2.0)
/* Among dozens of conditions or functions, some set the one failing input apart by chance. */
#define IS_GUESS (-2.0)
/* Of a statement that no passing test runs: only the failing ones hold the edit to anything. */
#define IS_UNTESTED (-1.0)

#define LITERAL "(?:-?\\d[\\w.]*|'[^']+'|null|true|false)"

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
#define OPERAND "([\\w.\\[\\]]+(?:\\([^()]*\\))?)"
#define OPENS "(?:^|[(&|] ?|return )"
#define CLOSES "(?=[);]| [&|?]|$)"
    static const char *const PATTERNS[] = {
        OPENS OPERAND " (?:[<>]=?|[=!]=) \\1" CLOSES,
        OPENS LITERAL " (?:[<>=!]=|[<>]) " LITERAL CLOSES,
        OPENS "!?[A-Z]\\w*\\.is\\w+\\(" LITERAL "\\)",
        "\\.equals\\(null\\)|!(?:true|false)\\b",
        "(?<![\\w.])" OPERAND " - \\1" CLOSES,
        "(?<![\\w.])" OPERAND "\\.equals\\(\\1\\)",
        "(?<![\\w.])" OPERAND " (?:== null &&|!= null \\|\\|) !?\\1\\.",
        OPENS "([^&|]+) (&&|\\|\\|) (?:[^&|]+ \\2 )*\\1" CLOSES,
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

/* Whether a `throw` takes the place of a method's last `return`, or a literal that of its only calculation.
 */
static gboolean disables_method(const Rewrite *rewrite) {
    const Node *node = rewrite->node;
    const Node *exit = node_is_expression(node) ? node->parent : node;
    if (rewrite->kind != REWRITE_REPLACE || exit->kind != NODE_RETURN ||
        exit->parent->parent->kind != NODE_METHOD)
        return FALSE;
    if (exit == node)
        return text_matches(rewrite->edit.text, "^\\s*throw\\b");
    return exit == exit->parent + 1 && !node_is_constant(node) && node->type &&
           node->type->kind != TYPE_NULL && text_matches(rewrite->edit.text, "^\\s*" LITERAL "$");
}

static gboolean drops_call(const Rewrite *rewrite) {
    if (rewrite->kind != REWRITE_REPLACE || !node_is_expression(rewrite->node) ||
        strchr(rewrite->edit.text, '('))
        return FALSE;
    FOR_EACH_WITHIN(node, rewrite->node)
        if (node->kind == NODE_CALL)
            return TRUE;
    return FALSE;
}

/* A flag that is passed mostly asks for more work, which `false` then leaves undone. */
static gboolean clears_flag(const Rewrite *rewrite) {
    return rewrite->kind == REWRITE_REPLACE && rewrite->node->role == ROLE_ARGUMENT &&
           g_str_equal(rewrite->edit.text, "false");
}

static gboolean assigns_to_itself(const char *code) {
    return text_matches(code, "^([\\w.\\[\\]]+) = \\1;$");
}

static gboolean adds_bypass(const Edit *edit, RewriteKind kind) {
    static const char *const BRANCHES[] = {"&&", "||", " ? ", "if (", NULL};
    return kind == REWRITE_INSERT ? text_matches(edit->text, "(?s)^\\s*if \\(.*\\b(return|continue|break)\\b")
                                  : edit_adds_any(edit, BRANCHES);
}

static gboolean mutates_argument(const Rewrite *rewrite) {
    const Node *method = node_member(rewrite->node);
    Token first = {0};
    const char *text = rewrite->edit.text;
    if (rewrite->kind != REWRITE_INSERT || !token_next(text, 0, &first) || text[first.end] != '.')
        return FALSE;
    g_autofree char *receiver = g_strndup(text + first.start, first.end - first.start);
    gboolean is_argument = FALSE;
    FOR_EACH_WITHIN(node, method) {
        if (node->kind == NODE_EXPRESSION_STATEMENT)
            return FALSE;
        is_argument |= node->symbol && node->symbol->kind == SYMBOL_PARAMETER &&
                       g_str_equal(node->symbol->name, receiver);
    }
    return is_argument;
}

static gboolean is_equals(const Node *call, const char *name) {
    return call->kind == NODE_CALL && g_str_equal(name, "equals") &&
           node_count_children(call, ROLE_ARGUMENT) == 1;
}

/* The type that the edit gives to `operand`; NULL if it is unknown. */
static const Type *type_after(const Candidate *candidate, const Node *operand) {
    const Rewrite *rewrite = &candidate->rewrites[0];
    if (rewrite->node == operand)
        return candidate->type;
    if (rewrite->node->kind != NODE_NAME || rewrite->node->parent != operand)
        return operand->type;
    const Symbol *member = node_member(operand)->symbol;
    const Type *owner = operand->kind == NODE_CALL ? call_receiver_type(operand) : NULL;
    const Symbol *method = owner && member ? type_method(owner, member->owner, rewrite->edit.text,
                                                         node_count_children(operand, ROLE_ARGUMENT))
                                           : NULL;
    return method ? method->type : NULL;
}

/* As in `name.equals(rule)`, which is never true. */
static gboolean equals_other_type(const Candidate *candidate) {
    const Rewrite *rewrite = &candidate->rewrites[0];
    const Node *call = rewrite->node->parent;
    gboolean is_name = rewrite->node->kind == NODE_NAME;
    if (!is_name || !is_equals(call, rewrite->edit.text)) {
        call = is_name ? call->parent : call;
        if (!call->symbol || !is_equals(call, call->symbol->name))
            return FALSE;
    }
    const Node *written = node_child(call, ROLE_RECEIVER);
    const Type *receiver = written ? type_after(candidate, written) : call_receiver_type(call);
    const Type *argument = type_after(candidate, node_child(call, ROLE_ARGUMENT));
    return argument && receiver && !(argument->flags & receiver->flags & FLAG_ABSTRACT) &&
           !type_fits(argument, receiver) && !type_fits(receiver, argument);
}

static gboolean guesses_function(const char *code, const Unit *unit) {
    g_autoptr(GRegex) regex =
        g_regex_new("Math\\.(?!min|max|abs|floor|ceil|round|\\w+Exact)(\\w+)\\(", G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    for (g_regex_match(regex, code, 0, &match); g_match_info_matches(match); g_match_info_next(match, NULL)) {
        g_autofree char *name = g_match_info_fetch(match, 1);
        if (!g_hash_table_contains(unit->places, g_intern_string(name)))
            return TRUE;
    }
    return FALSE;
}

Doubts doubts_of(const Candidate *candidate, guint passing_tests) {
    const Rewrite *rewrite = &candidate->rewrites[0];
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
                           asks_needlessly_for_null(code, old, candidate->location->statement) ||
                           equals_other_type(candidate);
    gboolean drops_error =
        rewrite->kind == REWRITE_REPLACE && rewrite->node->kind == NODE_THROW && !strstr(code, "throw");
    gboolean deletes = only_deletes || drops_error || disables_method(rewrite) || assigns_to_itself(code);
    gboolean removes = only_removes || drops_call(rewrite) || clears_flag(rewrite);
    Doubts loss = deletes ? DOUBT_DELETES : removes ? DOUBT_REMOVES : 0;
    return loss | (is_constant ? DOUBT_CONSTANT : 0) |
           (passing_tests == 0 && candidate->location->is_on_stack &&
                    adds_bypass(&rewrite->edit, rewrite->kind)
                ? DOUBT_BYPASSES
                : 0) |
           (mutates_argument(rewrite) ? DOUBT_MUTATES : 0) |
           (candidate->guesses_error || guesses_function(code, rewrite->node->unit) ? DOUBT_GUESSES : 0);
}

Grounds grounds_of(const Candidate *candidate, const Suite *suite) {
    guint passing_tests = suite_count_passing(suite, candidate->location->tests);
    return (Grounds){TRUE,
                     exp(candidate->location->prior),
                     candidate_probability(candidate),
                     doubts_of(candidate, passing_tests),
                     passing_tests,
                     suite->failing->len};
}

double grounds_weigh(const Grounds *grounds) {
    return (grounds->doubts & DOUBT_DELETES ? DELETES_STATEMENT : 0) +
           (grounds->doubts & DOUBT_REMOVES ? REMOVES_CODE : 0) +
           (grounds->doubts & DOUBT_CONSTANT ? HAS_CONSTANT_CONDITION : 0) +
           (grounds->doubts & DOUBT_BYPASSES ? BYPASSES_UNTESTED : 0) +
           (grounds->doubts & DOUBT_GUESSES ? IS_GUESS : 0) +
           (grounds->doubts & DOUBT_MUTATES ? MUTATES_ARGUMENT : 0) +
           (grounds->passing_tests == 0 ? IS_UNTESTED / MAX(grounds->failing_tests, 1) : 0);
}

guint64 candidate_equivalence_key(const Candidate *candidate) {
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
