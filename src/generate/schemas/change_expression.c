/* Any value becomes another: a repair expression, one from elsewhere in the file, a part of itself, or
 * another value of its statement. */
#include "generate/schemas/schema.h"
#include "java/condition.h"
#include "java/flow.h"

#include <string.h>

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

static void put_usual(Site *site, const Node *hole) {
    gboolean is_branch = hole->parent->kind == NODE_CONDITIONAL && hole->role != ROLE_CONDITION;
    const GPtrArray *values = pool_usual_values(site_pool(site, hole), hole_type(hole));
    if (hole_is_handed_on(hole) || is_branch || type_is_numeric(hole->type))
        site_fill(site, "usual", hole, values);
}

static gboolean adds_number(const Node *node) {
    return node->kind == NODE_BINARY && node_binding(node) == BINDS_SUM && type_is_numeric(node->type) &&
           node_last_child(node)->kind == NODE_LITERAL;
}

static void replace_with(Site *site, const char *form, const Node *hole, const Donor *donor) {
    const Node *other = donor->node;
    if (!type_fits(other->type, hole_type(hole)) || !hole_takes(hole, other->type) ||
        (hole->role == ROLE_CONDITION && node_is_constant(other)) ||
        (adds_number(other) && adds_number(hole->parent)))
        return;
    g_autofree char *text = donor_adapt(donor, node_text(other));
    site_replace(site, form, hole, text, node_binding(other), text);
}

static void unwrap(Site *site, const Node *hole) {
    const Node *outer = node_without_parentheses(hole);
    /* A cast of null only chooses among overloads, so without it the code is the same or does not compile. */
    if (outer->kind == NODE_CAST)
        FOR_EACH_CHILD(child, outer)
            if (child->type && child->type->kind == TYPE_NULL)
                return;
    const char *form = outer->kind == NODE_CAST                              ? "drop-cast"
                       : outer->kind == NODE_UNARY                           ? "drop-sign"
                       : outer->kind == NODE_CALL || outer->kind == NODE_NEW ? "drop-call"
                                                                             : "drop-operand";
    FOR_EACH_CHILD(child, outer)
        if (hole_is_value(child) && child->role != ROLE_CONDITION && outer->kind != NODE_LAMBDA)
            replace_with(site, form, hole, &(Donor){.node = node_without_parentheses(child)});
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

/* Two values change places if they are operands of one thing, or both plain variables. */
static gboolean can_swap(Site *site, const Node *one, const Node *other) {
    if (other < one->after || one->type != other->type || node_digest(one) == node_digest(other))
        return FALSE;
    const char *op = one->parent->op;
    gboolean commutes = op && (strchr("+*^!=", op[0]) || (strchr("&|", op[0]) && !op[1])) &&
                        !type_is_class(one->type, "java.lang.String");
    gboolean are_variables = one->kind == NODE_IDENTIFIER && other->kind == NODE_IDENTIFIER;
    if (one->parent == other->parent ? commutes : !are_variables)
        return FALSE;
    return (site_scope(site, one) == site_scope(site, other) || one->parent == other->parent) &&
           !node_binds_pattern(one->parent) && !node_binds_pattern(other) && !condition_first_assigns(other);
}

static void swap(Site *site, const Node *one, const Node *other) {
    g_autofree char *scored = node_text(other);
    Rewrite rewrites[] = {rewrite_with_node(one, other), rewrite_with_node(other, one)};
    site_propose_together(site, "swap", rewrites, G_N_ELEMENTS(rewrites), scored);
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
        put_usual(site, hole);
        guint room = site->width;
        FOR_EACH_IN(const Donor, donor, site_donors(site, hole))
            if (node_is_expression(donor->node) && donor->node->type == hole->type &&
                !node_contains(donor->node, hole) && room > 0 && room--)
                replace_with(site, donor->absent ? "adapted" : "donor", hole, donor);
        FOR_EACH_IN(const Node, other, site->holes)
            if (can_swap(site, hole, other))
                swap(site, hole, other);
    }
    FOR_EACH_IN(const Node, node, site->nodes)
        if (node->kind == NODE_ASSIGN || node->kind == NODE_COMPOUND_ASSIGN)
            change_target(site, node);
}
