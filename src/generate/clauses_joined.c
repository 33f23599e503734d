#include "generate/clauses_joined.h"

#include "java/hole.h"

#include <string.h>

/* Offsets into a rewrite's text. */
typedef struct {
    guint start, end;
} Range;

/* A condition with one clause more. */
typedef struct {
    Range old;
    Range clause;
    gboolean is_conjunction;
} Junction;

#define OPERATOR_LENGTH (sizeof " && " - 1)

static gboolean is_junction_at(const char *text) {
    return g_str_has_prefix(text, " && ") || g_str_has_prefix(text, " || ");
}

static gboolean read_junction_with(const char *text, const char *old, Junction *junction) {
    guint length = strlen(text);
    guint kept = strlen(old);
    if (length <= kept + OPERATOR_LENGTH)
        return FALSE;
    guint added = length - kept - OPERATOR_LENGTH;
    if (g_str_has_prefix(text, old) && is_junction_at(text + kept))
        *junction = (Junction){{0, kept}, {length - added, length}, text[kept + 1] == '&'};
    else if (g_str_has_suffix(text, old) && is_junction_at(text + added))
        *junction = (Junction){{length - kept, length}, {0, added}, text[added + 1] == '&'};
    else
        return FALSE;
    return TRUE;
}

static gboolean read_junction(const Rewrite *rewrite, Junction *junction) {
    if (!node_is_expression(rewrite->node) || !type_is_boolean(rewrite->node->type))
        return FALSE;
    g_autofree char *old = node_text(rewrite->node);
    g_autofree char *bracketed = g_strconcat("(", old, ")", NULL);
    return read_junction_with(rewrite->edit.text, bracketed, junction) ||
           read_junction_with(rewrite->edit.text, old, junction);
}

static gboolean read_new_if(const Rewrite *rewrite, Range *condition) {
    if (!node_is_statement(rewrite->node) || !edit_adds_any(&rewrite->edit, (const char *[]){"if", NULL}))
        return FALSE;
    Token found = token_first_condition(rewrite->edit.text);
    *condition = (Range){found.start, found.end};
    return condition->start < condition->end;
}

gboolean rewrite_is_of_condition(const Rewrite *rewrite) {
    Range condition;
    for (const Node *node = rewrite->node; node_is_expression(node) || node->kind == NODE_NAME;
         node = node->parent)
        if (node->kind != NODE_NAME && type_is_boolean(node->type))
            return TRUE;
    return read_new_if(rewrite, &condition);
}

/* `junction->old` stays empty for a new `if`. */
static gboolean read_clause(const Rewrite *rewrite, Junction *junction) {
    *junction = (Junction){0};
    return read_junction(rewrite, junction) || read_new_if(rewrite, &junction->clause);
}

/* As an operand of && or ||, for g_free. */
static char *as_operand(const char *code, gboolean of_conjunction) {
    int depth = 0;
    for (Token token = {0}; token_next(code, token.end, &token);) {
        depth += token_is(code, token, "(") - token_is(code, token, ")");
        if (depth == 0 && (token_is(code, token, "?") || (of_conjunction && token_is(code, token, "||"))))
            return g_strconcat("(", code, ")", NULL);
    }
    return g_strdup(code);
}

static char *operand_at(const char *text, Range range, gboolean of_conjunction) {
    g_autofree char *code = g_strndup(text + range.start, range.end - range.start);
    return as_operand(code, of_conjunction);
}

static char *splice(const char *text, Range range, const char *code, gboolean in_conjunction) {
    g_autofree char *operand = as_operand(code, in_conjunction);
    return g_strdup_printf("%.*s%s%s", (int)range.start, text, operand, text + range.end);
}

gboolean rewrite_new_clause(const Rewrite *rewrite, NewClause *clause) {
    Junction junction;
    if (!read_clause(rewrite, &junction))
        return FALSE;
    *clause = (NewClause){junction.clause.start, junction.clause.end, junction.is_conjunction};
    return TRUE;
}

static gboolean have_one_frame(const Edit *a, NewClause of_a, const Edit *b, NewClause of_b) {
    return a->source == b->source && a->start == b->start && a->end == b->end && of_a.start == of_b.start &&
           strncmp(a->text, b->text, of_a.start) == 0 && g_str_equal(a->text + of_a.end, b->text + of_b.end);
}

/* A null check comes before what it may protect. */
static int null_checks_first(gconstpointer one, gconstpointer other) {
    return g_str_has_suffix(*(const char *const *)other, "= null") -
           g_str_has_suffix(*(const char *const *)one, "= null");
}

char *clauses_join(const Rewrite *const *rewrites, guint count, const char *op) {
    const Edit *last = &rewrites[count - 1]->edit;
    NewClause of_last;
    if (!rewrite_new_clause(rewrites[count - 1], &of_last))
        return NULL;
    g_autoptr(GPtrArray) operands = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < count; i++) {
        NewClause own;
        if (!rewrite_new_clause(rewrites[i], &own) || !have_one_frame(&rewrites[i]->edit, own, last, of_last))
            return NULL;
        g_autofree char *operand =
            operand_at(rewrites[i]->edit.text, (Range){own.start, own.end}, *op == '&');
        if (g_ptr_array_find_with_equal_func(operands, operand, g_str_equal, NULL))
            return NULL;
        g_ptr_array_add(operands, g_steal_pointer(&operand));
    }
    g_ptr_array_sort(operands, null_checks_first);
    g_ptr_array_add(operands, NULL);
    g_autofree char *between = g_strconcat(" ", op, " ", NULL);
    g_autofree char *all = g_strjoinv(between, (GStrv)operands->pdata);
    return splice(last->text, (Range){of_last.start, of_last.end}, all, of_last.is_conjunct);
}

char *clause_add_to_changed(const Candidate *first, const Rewrite *second) {
    const Edit *change = &first->rewrites[0].edit;
    const Node *condition = second->node;
    Junction junction;
    if (change->source != second->edit.source || change->start < condition->start ||
        change->end > condition->end || !read_junction(second, &junction))
        return NULL;
    g_autofree char *changed = candidate_text_of(first, change->source, condition->start, condition->end);
    return splice(second->edit.text, junction.old, changed, junction.is_conjunction);
}
