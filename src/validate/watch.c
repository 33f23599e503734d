#include "validate/watch.h"

#include "java/hole.h"

#include <string.h>

static gboolean is_one_of(const char *const *words, const char *text, Token token) {
    for (; *words; words++)
        if (token_is(text, token, *words))
            return TRUE;
    return FALSE;
}

/* By their contract these only ask, whichever class has them. */
static gboolean is_question(const char *text, Token receiver, Token name) {
    static const char *const METHODS[] = {"length", "size",       "isEmpty",  "charAt",
                                          "equals", "startsWith", "endsWith", NULL};
    static const char *const CLASSES[] = {"Math", "Character", "Double", "Float", NULL};
    static const char *const BUT[] = {"random", "toChars", NULL};
    return is_one_of(METHODS, text, name) ||
           (is_one_of(CLASSES, text, receiver) && !is_one_of(BUT, text, name));
}

/* Operators may come as one token or several, so `=` is judged by the characters around it. */
static gboolean is_write(const char *at) {
    if (at[0] == '=')
        return at[1] != '=' && (!strchr("=!<>", at[-1]) || (at[-1] == at[-2] && at[-1] != '='));
    return (at[0] == '+' || at[0] == '-' || at[0] == ':') && (at[1] == at[0] || at[1] == '>');
}

/* `text` has two characters before `start`. */
static gboolean has_no_effect(const char *text, guint start, guint end) {
    static const char *const REFUSED[] = {"new", "switch", "{", NULL};
    Token before[3] = {0}; /* the latest first */
    for (Token token = {.end = start}; token_next(text, token.end, &token) && token.start < end;) {
        for (guint at = token.start; token.kind == TOKEN_PUNCTUATOR && at < token.end; at++)
            if (is_write(text + at))
                return FALSE;
        gboolean is_call = text[token.start] == '(' && before[0].end && before[0].kind == TOKEN_IDENTIFIER;
        if (is_one_of(REFUSED, text, token) || (is_call && !is_question(text, before[2], before[0])))
            return FALSE;
        memmove(before + 1, before, 2 * sizeof(Token));
        before[0] = token;
    }
    return TRUE;
}

static gboolean node_has_no_effect(const Node *node) {
    return has_no_effect(node->unit->source->text, node->start, node->end) && !node_binds_pattern(node);
}

/* `if (expression) ...` in front of the statement, or in its place. */
static gboolean read_new_if(const Rewrite *rewrite, Watch *watch) {
    const char *text = rewrite->edit.text;
    guint start = strlen("if (");
    if (rewrite->edit.start != watch->statement->start || !g_str_has_prefix(text, "if ("))
        return FALSE;
    Token token = token_closing_parenthesis(text, start);
    watch->expression = g_strdup_printf(" (%.*s)", (int)(token.start - start), text + start);
    watch->frame = g_strdup_printf("%u %s", rewrite->edit.end, text + token.end);
    return TRUE;
}

/* Whether it has the value that it would have had before the statement. */
static gboolean follows_no_effect(const Node *value, const Node *statement) {
    for (; value != statement; value = value->parent) {
        if (!node_is_expression(value) || value->parent->kind == NODE_LAMBDA)
            return FALSE;
        FOR_EACH_CHILD(earlier, value->parent)
            if (earlier < value && node_is_expression(earlier) && !node_has_no_effect(earlier))
                return FALSE;
    }
    return TRUE;
}

/* Elsewhere, the declared type of an object may choose an overload, and a constant the type of a `?:`. */
static gboolean is_known_by_value(const Node *value) {
    NodeKind taker = value->parent->kind;
    return hole_is_value(value) && taker != NODE_CONDITIONAL && taker != NODE_PARENTHESES &&
           (taker == NODE_RETURN || taker == NODE_VARIABLE || taker == NODE_ASSIGN ||
            type_is_primitive(hole_type(value)));
}

/* The largest value around the edit that has no effect. */
static gboolean read_new_value(const Rewrite *rewrite, Watch *watch) {
    const Edit *edit = &rewrite->edit;
    const Node *value = rewrite->node;
    while (node_is_expression(value->parent) && node_has_no_effect(value->parent))
        value = value->parent;
    if (rewrite->kind != REWRITE_REPLACE || !node_contains(watch->statement, value) ||
        value == watch->statement || !follows_no_effect(value, watch->statement) ||
        !is_known_by_value(value) || node_binds_pattern(value))
        return FALSE;
    const char *source = edit->source->text;
    watch->expression =
        g_strdup_printf(" (%.*s%s%.*s)", (int)(edit->start - value->start), source + value->start, edit->text,
                        (int)(value->end - edit->end), source + edit->end);
    watch->frame = g_strdup_printf("%u-%u", value->start, value->end);
    return TRUE;
}

gboolean watch_of(const Candidate *candidate, Watch *watch) {
    const Node *statement = candidate->location->statement;
    const Rewrite *rewrite = &candidate->rewrites[0];
    *watch = (Watch){.statement = statement};
    if (candidate->rewrite_count > 1 || statement->role != ROLE_STATEMENT ||
        (statement->kind == NODE_VARIABLE && node_shares_declaration(statement)) ||
        (statement->kind == NODE_EXPRESSION_STATEMENT && node_is_constructor_call(statement + 1)))
        return FALSE;
    gboolean is_read = rewrite->node == statement
                           ? read_new_if(rewrite, watch)
                           : !node_is_loop(statement) && statement->kind != NODE_TRY &&
                                 statement->kind != NODE_ASSERT && read_new_value(rewrite, watch);
    if (is_read && has_no_effect(watch->expression, 2, strlen(watch->expression)))
        return TRUE;
    watch_clear(watch);
    return FALSE;
}

void watch_clear(Watch *watch) {
    g_clear_pointer(&watch->expression, g_free);
    g_clear_pointer(&watch->frame, g_free);
}
