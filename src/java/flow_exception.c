/* Checked exceptions (JLS 11.2). */
#include "java/flow.h"

#include "java/analysis.h"

static gboolean is_checked(const Type *exception) {
    Analysis *analysis = exception->analysis;
    return !type_accepts(analysis_type(analysis, "java.lang.RuntimeException"), exception) &&
           !type_accepts(analysis_type(analysis, "java.lang.Error"), exception);
}

/* The type of a catch or of a throws clause, or an alternative of it, that covers `exception`. */
static const Type *covering(const Node *clause, const Type *exception) {
    FOR_EACH_WITHIN(type, clause)
        if (type->kind == NODE_TYPE && type->type && type->type->kind == TYPE_CLASS &&
            type_fits(exception, type->type))
            return type->type;
    return NULL;
}

/* The nearest try around `node` that catches `exception`, and as what. */
static const Node *catcher(const Node *node, const Type *exception, const Type **caught) {
    for (const Node *function = node_function(node); node != function; node = node->parent) {
        if (node->parent->kind != NODE_TRY || node->role == ROLE_ELSE || node->role == ROLE_FINALLY)
            continue;
        FOR_EACH_CHILD(clause, node->parent) {
            *caught = clause->kind == NODE_CATCH ? covering(clause + 1, exception) : NULL;
            if (*caught)
                return node->parent;
        }
    }
    return NULL;
}

gboolean flow_may_throw(const Node *node, const Type *exception) {
    const Type *caught = NULL;
    if (!exception || !is_checked(exception) || catcher(node, exception, &caught))
        return TRUE;
    const Node *function = node_function(node);
    for (guint i = 0; function->kind == NODE_METHOD && function->symbol && i < function->symbol->thrown->len;
         i++)
        if (type_fits(exception, g_ptr_array_index(function->symbol->thrown, i)))
            return TRUE;
    return FALSE;
}

static gboolean throws(const Node *node, const Type *caught) {
    if (node->kind == NODE_THROW)
        return type_accepts(caught, node[1].type);
    for (guint i = 0; node_is_expression(node) && node->symbol && i < node->symbol->thrown->len; i++)
        if (type_accepts(caught, g_ptr_array_index(node->symbol->thrown, i)))
            return TRUE;
    return FALSE;
}

static gboolean is_only_thrower(const Node *node, const Type *exception, const Type **caught) {
    const Node *attempt = exception && is_checked(exception) ? catcher(node, exception, caught) : NULL;
    if (!attempt || type_is_class(*caught, "java.lang.Exception") ||
        type_is_class(*caught, "java.lang.Throwable"))
        return FALSE;
    const Node *body = node_child(attempt, ROLE_BODY);
    FOR_EACH_WITHIN(other, body)
        if (!node_contains(node, other) && throws(other, *caught))
            return FALSE;
    return TRUE;
}

const Type *flow_sole_exception(const Node *node) {
    const Type *caught = NULL;
    FOR_EACH_WITHIN(inner, node)
        for (guint i = 0; node_is_expression(inner) && inner->symbol && i < inner->symbol->thrown->len; i++)
            if (is_only_thrower(node, g_ptr_array_index(inner->symbol->thrown, i), &caught))
                return caught;
    return NULL;
}
