#include "generate/site/regroup.h"

#include <string.h>

/* Whether the operands of both operations can stand under either. */
static gboolean are_alike(const Node *outer, const Node *inner) {
    if (inner->kind != NODE_BINARY || inner->type != outer->type || node_binds_pattern(outer) ||
        !node_child(inner, ROLE_RIGHT))
        return FALSE;
    if (type_is_boolean(outer->type))
        return node_is_junction(outer) && node_is_junction(inner) && !node_has_operator(inner, outer->op) &&
               node_is_free_of_writes(outer);
    const Node *left =
        inner->role == ROLE_RIGHT || node_with_parentheses(inner)->role == ROLE_RIGHT ? outer : inner;
    const Node *right = left == outer ? inner : outer;
    gboolean is_same = (node_has_operator(left, "+") && operator_binding(right->op) == BINDS_SUM) ||
                       (node_has_operator(left, right->op) && strchr("*&|^", left->op[0]));
    return type_is_numeric(outer->type) && !is_same;
}

static char *joined(const Node *left, const char *op, const Node *right) {
    g_autofree char *first = node_operand_text(left, operator_binding(op));
    g_autofree char *second = node_operand_text(right, operator_binding(op) + 1);
    return g_strjoin(" ", first, op, second, NULL);
}

static void rotate(Site *site, const Node *outer, const Node *inner, gboolean is_left) {
    const Node *near = node_child(inner, is_left ? ROLE_RIGHT : ROLE_LEFT);
    const Node *far = node_child(inner, is_left ? ROLE_LEFT : ROLE_RIGHT);
    const Node *other = node_child(outer, is_left ? ROLE_RIGHT : ROLE_LEFT);
    Binding binding = operator_binding(inner->op);
    g_autofree char *group = is_left ? joined(near, outer->op, other) : joined(other, outer->op, near);
    g_autofree char *rest = node_operand_text(far, is_left ? binding : binding + 1);
    gboolean is_bare = operator_binding(outer->op) >= (is_left ? binding + 1 : binding);
    g_autofree char *wrapped = is_bare ? g_strdup(group) : g_strconcat("(", group, ")", NULL);
    g_autofree char *text =
        g_strjoin(" ", is_left ? rest : wrapped, inner->op, is_left ? wrapped : rest, NULL);
    site_replace(site, "regroup", outer, text, binding, text);
}

void site_regroup(Site *site, const Node *binary) {
    FOR_EACH_CHILD(operand, binary)
        if (node_child(binary, ROLE_RIGHT) && are_alike(binary, node_without_parentheses(operand)))
            rotate(site, binary, node_without_parentheses(operand), operand->role == ROLE_LEFT);
}
