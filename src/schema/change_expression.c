/* Any value becomes another: a repair expression, one from elsewhere in the file, or a part of itself. */
#include "java/condition.h"
#include "java/flow.h"
#include "schema/schema.h"

static const char *form_at(const Node *hole) {
    NodeKind parent = hole->parent->kind;
    if (hole->role == ROLE_CONDITION)
        return "condition";
    return parent == NODE_VARIABLE || parent == NODE_ASSIGN ? "assigned" : "operand";
}

static void fill(Site *site, const Node *hole) {
    g_autoptr(GPtrArray) usable = g_ptr_array_new();
    const GPtrArray *expressions = pool_expressions(site_pool(site, hole), hole_type(hole));
    /* A constant condition only silences a test, and makes a loop's body or what follows unreachable. */
    FOR_EACH_IN(Expression, expression, expressions)
        if (hole->role != ROLE_CONDITION || !expression_is_constant(expression))
            g_ptr_array_add(usable, expression);
    site_fill(site, form_at(hole), hole, usable);
}

static void replace_with_node(Site *site, const char *form, const Node *hole, const Node *other) {
    if (!type_fits(other->type, hole_type(hole)) || !hole_takes(hole, other->type) ||
        (hole->role == ROLE_CONDITION && node_is_constant(other)))
        return;
    g_autofree char *text = node_text(other);
    site_replace(site, form, hole, text, node_binding(other), text);
}

static void unwrap(Site *site, const Node *hole) {
    const Node *outer = node_without_parentheses(hole);
    const char *form = outer->kind == NODE_CAST                              ? "drop-cast"
                       : outer->kind == NODE_UNARY                           ? "drop-sign"
                       : outer->kind == NODE_CALL || outer->kind == NODE_NEW ? "drop-call"
                                                                             : "drop-operand";
    FOR_EACH_CHILD(child, outer)
        if (hole_is_value(child) && child->role != ROLE_CONDITION && outer->kind != NODE_LAMBDA)
            replace_with_node(site, form, hole, node_without_parentheses(child));
}

static void change_target(Site *site, const Node *assignment) {
    const Node *value = node_child(assignment, ROLE_RIGHT);
    if (assignment->parent != site->statement || !assignment[1].symbol || !flow_can_skip(site->statement))
        return;
    FOR_EACH_IN(const Expression, atom, pool_ingredients(site_pool(site, assignment))->atoms)
        if (atom->symbol && value && atom->type == assignment[1].type &&
            flow_may_assign(assignment, atom->symbol))
            site_replace(site, "target", assignment + 1, atom->text, BINDS_PRIMARY, atom->text);
}

void propose_change_expression(Site *site) {
    FOR_EACH_IN(const Node, hole, site->holes) {
        if (node_binds_pattern(hole) || condition_first_assigns(hole) || !site_keeps_catches(hole, NULL) ||
            (hole->role == ROLE_CONDITION && node_is_constant(hole)))
            continue;
        unwrap(site, hole);
        if (hole->role != ROLE_ARGUMENT && hole->role != ROLE_RECEIVER &&
            site->statement->kind != NODE_RETURN)
            fill(site, hole);
        guint room = site->width;
        FOR_EACH_IN(const Node, donor, site_donors(site))
            if (node_is_expression(donor) && donor->type == hole->type && room > 0 && room--)
                replace_with_node(site, "donor", hole, donor);
    }
    FOR_EACH_IN(const Node, node, site->nodes)
        if (node->kind == NODE_ASSIGN || node->kind == NODE_COMPOUND_ASSIGN)
            change_target(site, node);
}
