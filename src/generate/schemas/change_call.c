/* T7: a call gets another receiver, name or argument, or becomes another call. */
#include "generate/ingredients/callees.h"
#include "generate/schemas/schema.h"
#include "generate/site/overload.h"

static gboolean resolves_on(const Node *call, const Type *type, const Type *from) {
    const GPtrArray *members = type_members(type, from);
    FOR_EACH_IN(const Symbol, method, members)
        if (method->name == call->symbol->name && call_arguments_fit(call, method) &&
            call_could_use(call, method))
            return TRUE;
    return FALSE;
}

/* The new receiver's type may differ, so long as the call still resolves. */
static void change_object(Site *site, const Node *call, const Node *receiver) {
    Pool *pool = site_pool(site, call);
    const Type *from = site_scope(site, call)->self;
    site_fill(site, "receiver", receiver, pool_expressions(pool, receiver->type));
    const GPtrArray *anything = pool_expressions(pool, analysis_type(from->analysis, "java.lang.Object"));
    FOR_EACH_IN(const Expression, expression, anything)
        if (resolves_on(call, expression->type, from) && site_keeps_catches(receiver, expression->symbol))
            site_replace(site, "receiver", receiver, expression->text, BINDS_PRIMARY, expression->text);
}

static void change_class(Site *site, const Node *call, const Node *name) {
    const Ingredients *ingredients = pool_ingredients(site_pool(site, call));
    FOR_EACH_IN(const Type, type, ingredients->classes) {
        g_autofree char *text = unit_spell_class(call->unit, type);
        g_autofree char *scored = g_strconcat(text, "()", NULL);
        if (resolves_on(call, type, ingredients->scope->self))
            site_replace(site, "class", name, text, BINDS_PRIMARY, scored);
    }
}

static gboolean is_called_in(const Node *member, const char *name) {
    FOR_EACH_WITHIN(node, member)
        if (node->role == ROLE_NAME && node_text_is(node, name))
            return TRUE;
    return FALSE;
}

static void change_name(Site *site, const Node *call, const GPtrArray *members) {
    FOR_EACH_IN(const Symbol, method, members) {
        if (method->kind != SYMBOL_METHOD || !call_arguments_fit(call, method) ||
            !call_could_use(call, method) ||
            (site->selection->grammar == GRAMMAR_BASELINE && !is_called_in(node_member(call), method->name)))
            continue;
        g_autofree char *scored = g_strconcat(method->name, "()", NULL);
        site_replace(site, "name", node_child(call, ROLE_NAME), method->name, BINDS_PRIMARY, scored);
    }
}

static void change_argument(Site *site, const Node *argument, const GPtrArray *members) {
    const Node *call = argument->parent;
    if (!hole_type(argument))
        return;
    g_autoptr(GPtrArray) usable = g_ptr_array_new();
    gboolean takes_null = !null_is_ambiguous(members, call->symbol, node_position(argument));
    const GPtrArray *expressions = pool_expressions(site_pool(site, argument), hole_type(argument));
    FOR_EACH_IN(Expression, expression, expressions)
        if (takes_null || expression->type->kind != TYPE_NULL)
            g_ptr_array_add(usable, expression);
    site_fill(site, "argument", argument, usable);
}

static void change_call(Site *site, const Node *call) {
    const Scope *scope = site_scope(site, call);
    const Node *receiver = call->kind == NODE_CALL ? node_child(call, ROLE_RECEIVER) : NULL;
    gboolean is_unqualified = !receiver && call->symbol->kind == SYMBOL_METHOD;
    const GPtrArray *members =
        is_unqualified ? scope->methods
        : node_is_constructor_call(call) || (receiver && node_text_is(receiver, "super"))
            ? type_own_members(call_receiver_type(call), scope->self)
            : type_members(call_receiver_type(call), scope->self);
    if (receiver && receiver->kind == NODE_TYPE)
        change_class(site, call, receiver);
    else if (receiver && hole_is_value(receiver))
        change_object(site, call, receiver);
    if (call->symbol->kind == SYMBOL_METHOD)
        change_name(site, call, members);
    for (const Node *argument = node_child(call, ROLE_ARGUMENT); argument; argument = node_next(argument))
        change_argument(site, argument, members);
    propose_overloads(site, call, members);
    if (call->parent->kind == NODE_EXPRESSION_STATEMENT && !node_is_constructor_call(call))
        site_fill(site, "whole", call, pool_statements(site_pool(site, call)));
    else if (hole_is_value(call) && hole_type(call))
        site_fill(site, "whole", call, pool_calls(site_pool(site, call), hole_type(call)));
}

void propose_change_call(Site *site) {
    /* Inner calls first: a program that two edits give is scored by the first, which should be the smaller.
     */
    for (guint i = site->nodes->len; i-- > 0;) {
        const Node *node = g_ptr_array_index(site->nodes, i);
        if ((node->kind == NODE_CALL || node->kind == NODE_NEW) && node->symbol)
            change_call(site, node);
    }
}
