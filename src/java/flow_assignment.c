/* Definite assignment and effectively final variables (JLS 16, 4.12.4). */
#include "java/flow.h"

#include "java/unit.h"

static gboolean assigns(const Node *node, const Symbol *variable, const Node *ignored);

static gboolean any_child_assigns(const Node *node, const Symbol *variable, const Node *ignored) {
    FOR_EACH_CHILD(child, node)
        if (assigns(child, variable, ignored))
            return TRUE;
    return FALSE;
}

/* A case that falls through is judged by the case that it falls into. */
static gboolean every_case_assigns(const Node *statement, const Symbol *variable, const Node *ignored) {
    FOR_EACH_CHILD(group, statement) {
        if (group->kind != NODE_CASE)
            continue;
        const Node *last = node_last_child(group);
        gboolean is_rule = node_child(group, ROLE_BODY) != NULL;
        gboolean assigned = FALSE;
        FOR_EACH_CHILD(child, group)
            assigned |= child->kind != NODE_BREAK && assigns(child, variable, ignored);
        if (!assigned && (is_rule || group->after == statement->after || (last && last->kind == NODE_BREAK)))
            return FALSE;
    }
    return flow_is_exhaustive(statement);
}

static gboolean every_branch_assigns(const Node *node, const Symbol *variable, const Node *ignored) {
    gboolean all = node->kind == NODE_TRY || node_child(node, ROLE_ELSE);
    FOR_EACH_CHILD(child, node) {
        gboolean is_always_run = child->role == ROLE_CONDITION || child->role == ROLE_FINALLY;
        if (is_always_run && assigns(child, variable, ignored))
            return TRUE;
        if (!is_always_run && child->role != ROLE_PARAMETER)
            all = all && assigns(child, variable, ignored);
    }
    return all;
}

/* Whether the variable is definitely assigned after `node`, leaving out what `ignored` does. */
static gboolean assigns(const Node *node, const Symbol *variable, const Node *ignored) {
    if (!node || node == ignored || node->kind == NODE_CLASS || node->kind == NODE_LAMBDA)
        return FALSE;
    if (node->kind >= NODE_RETURN && node->kind <= NODE_YIELD)
        return TRUE;
    if (node->kind == NODE_VARIABLE && node->symbol == variable)
        return node->role == ROLE_PARAMETER || node_child(node, ROLE_VALUE);
    if (node->kind == NODE_ASSIGN && node[1].symbol == variable)
        return TRUE;
    if (node_is_constructor_call(node) && variable->kind == SYMBOL_FIELD)
        return node_text_is(node_child(node, ROLE_NAME), "this");
    if (node->kind == NODE_IF || node->kind == NODE_CONDITIONAL || node->kind == NODE_TRY)
        return every_branch_assigns(node, variable, ignored);
    if (node->kind == NODE_SWITCH)
        return every_case_assigns(node, variable, ignored);
    if (node_is_loop(node) && node->kind != NODE_DO)
        return assigns(node_child(node, ROLE_INIT), variable, ignored) ||
               assigns(node_child(node, ROLE_CONDITION), variable, ignored);
    if (node_is_junction(node))
        return assigns(node + 1, variable, ignored);
    return any_child_assigns(node, variable, ignored);
}

static gboolean always_precedes(const Node *earlier, const Node *later) {
    if (later->role == ROLE_ELSE || later->role == ROLE_FINALLY || later->role == ROLE_MEMBER ||
        later->kind == NODE_CASE)
        return earlier->role == ROLE_CONDITION || earlier->role == ROLE_VALUE;
    return earlier->role != ROLE_UPDATE;
}

static gboolean is_assigned_at(const Node *node, const Symbol *variable, const Node *ignored) {
    for (; node->parent; node = node->parent)
        for (const Node *earlier = node->parent + 1; earlier < node; earlier = earlier->after)
            if (always_precedes(earlier, node) && assigns(earlier, variable, ignored))
                return TRUE;
    return FALSE;
}

gboolean flow_is_assigned_at(const Node *node, const Symbol *variable) {
    return is_assigned_at(node, variable, NULL);
}

gboolean flow_assigns(const Node *node, const Symbol *variable) {
    return assigns(node, variable, NULL);
}

gboolean flow_reads_thanks_to(const Node *use, const Node *node) {
    gboolean is_target = use->role == ROLE_LEFT && use->parent->kind == NODE_ASSIGN;
    return use->kind == NODE_IDENTIFIER && !is_target && !is_assigned_at(use, use->symbol, node);
}

gboolean flow_is_effectively_final(const Node *declaration) {
    if (declaration->symbol->flags & FLAG_FINAL)
        return TRUE;
    const Node *member = node_member(declaration);
    FOR_EACH_WITHIN(use, member)
        if (use->symbol == declaration->symbol && node_is_written(use) &&
            (use->parent->kind != NODE_ASSIGN || flow_is_assigned_at(use, use->symbol)))
            return FALSE;
    return TRUE;
}

const Node *flow_declaration(const Node *near, const Symbol *variable) {
    for (const Node *node = near; node > near->unit->root; node--)
        if (node->kind == NODE_VARIABLE && node->symbol == variable)
            return node;
    for (const Node *node = near; node < near->unit->root->after; node++)
        if (node->kind == NODE_VARIABLE && node->symbol == variable)
            return node;
    return NULL;
}

/* As a resource or in the guard of a case, a local has to be effectively final. */
static gboolean needs_final(const Node *use) {
    const Node *outer = use;
    while (node_is_expression(outer) && outer->role != ROLE_LABEL)
        outer = outer->parent;
    return use->kind == NODE_IDENTIFIER && (use->role == ROLE_PARAMETER || outer->role == ROLE_LABEL);
}

gboolean flow_may_assign(const Node *node, const Symbol *variable) {
    if (!symbol_is_variable(variable) || (variable->flags & FLAG_FINAL))
        return FALSE;
    if (variable->kind == SYMBOL_FIELD)
        return TRUE;
    /* A local that a lambda or a class captures has to stay effectively final. */
    const Node *function = node_function(node);
    gboolean is_own = FALSE;
    FOR_EACH_WITHIN(use, function) {
        if (!use->symbol || use->symbol->name != variable->name || use->symbol->kind != variable->kind)
            continue;
        if (node_function(use) != function || needs_final(use))
            return FALSE;
        is_own |= use->kind == NODE_VARIABLE;
    }
    return is_own;
}
