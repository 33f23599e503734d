#include "java/condition.h"

#include "java/flow.h"

static gboolean branch_runs_only_when(const Node *use, const Node *statement, gboolean value) {
    if (!node_contains(statement, use)) {
        const Node *other = node_child(statement, value ? ROLE_ELSE : ROLE_THEN);
        return node_is_loop(statement) ? !value : other && !flow_can_complete(other);
    }
    while (use->parent != statement)
        use = use->parent;
    return (use->role == ROLE_ELSE) != value;
}

static gboolean runs_only_when(const Node *use, const Node *condition, gboolean value) {
    const Node *parent = condition->parent;
    if (condition->role == ROLE_CONDITION)
        return branch_runs_only_when(use, parent, value);
    if (node_has_operator(parent, "!"))
        return runs_only_when(use, parent, !value);
    if (parent->kind != NODE_PARENTHESES && !node_has_operator(parent, value ? "&&" : "||"))
        return FALSE;
    return node_contains(parent, use) || runs_only_when(use, parent, value);
}

/* The variable that `node`, a part of `condition`, binds or is first to assign; or NULL. */
static const Symbol *provided(const Node *node, const Node *condition) {
    if (node->kind == NODE_VARIABLE && node->parent->kind == NODE_PATTERN)
        return node->symbol;
    const Symbol *target = node->kind == NODE_ASSIGN ? node[1].symbol : NULL;
    return target && target->kind == SYMBOL_LOCAL && !flow_is_assigned_at(condition, target) ? target : NULL;
}

gboolean condition_may_join(const Node *condition, const char *op, gboolean leading) {
    const Node *member = node_member(condition);
    FOR_EACH_WITHIN(node, condition) {
        const Symbol *variable = provided(node, condition);
        gboolean is_bound = node->kind == NODE_VARIABLE;
        if (!variable || (!leading && !is_bound && flow_assigns(condition, variable)))
            continue;
        for (const Node *use = condition->after; use < member->after; use++)
            if (use->symbol == variable && (is_bound || flow_reads_thanks_to(use, condition)) &&
                !runs_only_when(use, condition, g_str_equal(op, "&&")))
                return FALSE;
    }
    return TRUE;
}

gboolean condition_may_hoist(const Node *inner, const Node *outer) {
    for (const Node *earlier = outer; earlier < inner; earlier++) {
        const Symbol *variable = provided(earlier, outer);
        FOR_EACH_WITHIN(use, inner)
            if (variable && use->symbol == variable)
                return FALSE;
    }
    return TRUE;
}

gboolean condition_outlives(const Node *statement) {
    const Node *condition = node_child(statement, ROLE_CONDITION);
    if (!condition || statement->role != ROLE_STATEMENT)
        return FALSE;
    FOR_EACH_WITHIN(declaration, condition)
        for (const Node *use = statement->after;
             declaration->kind == NODE_VARIABLE && use < statement->parent->after; use++)
            if (use->symbol == declaration->symbol)
                return TRUE;
    return FALSE;
}

gboolean condition_first_assigns(const Node *node) {
    FOR_EACH_WITHIN(inner, node) {
        const Symbol *variable = inner->kind == NODE_ASSIGN ? provided(inner, node) : NULL;
        if (variable && !node_contains(node, flow_declaration(inner, variable)))
            return TRUE;
    }
    return FALSE;
}
