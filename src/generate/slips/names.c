#include "generate/ingredients/callees.h"
#include "generate/slips/slips.h"
#include "java/flow.h"

static gboolean could_stand_for(const Symbol *other, const Node *node, const Node *place) {
    const Symbol *own = node->symbol;
    const Node *receiver = node_child(node, ROLE_RECEIVER);
    if (other->name == own->name || symbol_is_variable(other) != symbol_is_variable(own) ||
        (receiver && (other->flags & FLAG_STATIC) != (own->flags & FLAG_STATIC)))
        return FALSE;
    if (!symbol_is_variable(own))
        return other->kind == SYMBOL_METHOD && other->type == own->type && have_same_parameters(own, other) &&
               method_is_callable(other, place) && site_keeps_catches(node, other);
    return (other->type == own->type || other->type == node->type) &&
           (!node_is_written(node) || flow_may_assign(place, other));
}

GPtrArray *names_like(const Scope *scope, const Node *node) {
    GPtrArray *names = g_ptr_array_new();
    gboolean is_name = node->kind == NODE_IDENTIFIER || node->kind == NODE_SELECT || node->kind == NODE_CALL;
    if (!is_name || !node->symbol || node->symbol->kind == SYMBOL_CONSTRUCTOR || node->role == ROLE_LABEL ||
        name_token_of(node).kind != TOKEN_IDENTIFIER)
        return names;
    const Node *receiver = node_child(node, ROLE_RECEIVER);
    const GPtrArray *symbols = receiver                  ? type_members(receiver->type, scope->self)
                               : node->kind == NODE_CALL ? scope->methods
                                                         : scope->variables;
    FOR_EACH_IN(Symbol, other, symbols)
        if (could_stand_for(other, node, scope->node))
            g_ptr_array_add(names, other);
    return names;
}

Token name_token_of(const Node *node) {
    const Node *name = node_child(node, ROLE_NAME);
    return g_array_index(node->unit->tokens, Token, unit_token_at(node->unit, (name ? name : node)->end) - 1);
}

char *text_with_token(const Node *node, Token token, const char *text) {
    const char *source = node->unit->source->text;
    return g_strdup_printf("%.*s%s%.*s", (int)(token.start - node->start), source + node->start, text,
                           (int)(node->end - token.end), source + token.end);
}
