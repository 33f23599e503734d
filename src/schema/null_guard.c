/* T3: a check that each reference which the statement dereferences is not null. */
#include "schema/schema.h"

static gboolean is_dereferenced(const Node *node) {
    gboolean is_unboxed = node->type->unboxed != node->type->kind && type_is_primitive(hole_type(node));
    NodeKind parent = node->parent->kind;
    return node->role == ROLE_RECEIVER || is_unboxed || parent == NODE_FOR_EACH || parent == NODE_SWITCH ||
           parent == NODE_SYNCHRONIZED;
}

static gboolean can_be_null(const Node *node) {
    node = node_without_parentheses(node);
    gboolean is_constant = node->symbol && node->symbol->kind == SYMBOL_FIELD &&
                           (node->symbol->flags & FLAG_STATIC) && (node->symbol->flags & FLAG_FINAL);
    return node->kind != NODE_NEW && node->kind != NODE_NEW_ARRAY && node->kind != NODE_LITERAL &&
           node->kind != NODE_BINARY && !is_constant && !node_text_is(node, "this");
}

void propose_null_guard(Site *site) {
    FOR_EACH_IN(const Node, node, site->holes) {
        if (!type_is_reference(node->type) || !is_dereferenced(node) || !can_be_null(node) ||
            !node_is_free_of_writes(node))
            continue;
        g_autofree char *reference = node_operand_text(node_without_parentheses(node), BINDS_RELATION);
        g_autofree char *safe = g_strconcat(reference, " != null", NULL);
        g_autofree char *unsafe = g_strconcat(reference, " == null", NULL);
        site_protect(site, node, safe, unsafe);
    }
}
