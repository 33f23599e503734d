#include "generate/ingredients/super_call.h"

#include "generate/ingredients/callees.h"

static gboolean is_overridden_by(const Symbol *inherited, const Symbol *own) {
    return inherited->kind == SYMBOL_METHOD && inherited->name == own->name &&
           !(inherited->flags & (FLAG_ABSTRACT | FLAG_PRIVATE | FLAG_STATIC)) &&
           !type_is_class(inherited->owner, "java.lang.Object") && have_same_parameters(inherited, own);
}

/* An anonymous class has its supertype in the `new` around it. */
static const Symbol *find_overridden(const Node *method, const Type *self) {
    const Node *class_node = method->parent;
    const Node *header = class_node->parent->kind == NODE_NEW ? class_node->parent : class_node;
    FOR_EACH_CHILD(supertype, header) {
        if (supertype->kind != NODE_TYPE || !supertype->type || supertype->type->kind != TYPE_CLASS)
            continue;
        /* `super` also reaches protected methods, which an object of that type does not. */
        const GPtrArray *members = type_own_members(supertype->type, self);
        for (guint i = 0; i < members->len; i++)
            if (is_overridden_by(members->pdata[i], method->symbol))
                return members->pdata[i];
    }
    return NULL;
}

Expression *super_call_of(const Ingredients *ingredients) {
    const Scope *scope = ingredients->scope;
    const Node *method = node_member(scope->node);
    const Symbol *inherited = scope->has_this && method->symbol && method->symbol->kind == SYMBOL_METHOD
                                  ? find_overridden(method, scope->self)
                                  : NULL;
    if (!inherited || !inherited->type || !method_is_callable(inherited, scope->node))
        return NULL;
    GString *text = g_string_new(NULL);
    g_string_printf(text, "super.%s(", inherited->name);
    FOR_EACH_CHILD(parameter, method)
        if (parameter->role == ROLE_PARAMETER && parameter->symbol)
            g_string_append_printf(text, "%s%s", node_position(parameter) ? ", " : "",
                                   parameter->symbol->name);
    Expression *call = ingredients_express(ingredients, EXPRESSION_CALL, inherited->type,
                                           g_string_free(g_string_append_c(text, ')'), FALSE));
    call->symbol = inherited;
    return call;
}
