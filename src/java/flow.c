/* Reachability (JLS 14.22). */
#include "java/flow.h"

#include "java/condition.h"
#include "java/unit.h"

static gboolean is_endless(const Node *loop) {
    const Node *condition = node_child(loop, ROLE_CONDITION);
    return loop->kind != NODE_FOR_EACH && (!condition || node_text_is(condition, "true"));
}

static gboolean has_label(const Node *jump) {
    return node_token_count(jump) > 2;
}

/* What a `break` or `continue` without a label aims at, or `outermost` if nothing inside that takes it. */
static const Node *target_within(const Node *jump, const Node *outermost) {
    const Node *target = jump;
    while (target != outermost && !node_is_loop(target) &&
           (target->kind != NODE_SWITCH || jump->kind != NODE_BREAK))
        target = target->parent;
    return target;
}

static gboolean is_left_by_break(const Node *statement) {
    FOR_EACH_WITHIN(inner, statement)
        if (inner->kind == NODE_BREAK && (has_label(inner) ? statement->kind == NODE_LABELED
                                                           : target_within(inner, statement) == statement))
            return TRUE;
    return FALSE;
}

gboolean flow_jumps_out_of(const Node *statement) {
    FOR_EACH_WITHIN(inner, statement)
        if ((inner->kind == NODE_BREAK || inner->kind == NODE_CONTINUE) && !has_label(inner) &&
            target_within(inner, statement->parent) == statement->parent)
            return TRUE;
    return FALSE;
}

/* With a pattern or null for a label, a switch has to cover every value (JLS 14.11.2). */
gboolean flow_is_exhaustive(const Node *statement) {
    FOR_EACH_CHILD(group, statement) {
        if (group->kind != NODE_CASE)
            continue;
        const char *const *words = group->unit->lexemes + unit_token_at(group->unit, group->start);
        const Node *label = node_child(group, ROLE_LABEL);
        if (g_str_equal(words[0], "default") || g_strcmp0(words[1], "null") == 0 ||
            (label && node_binds_pattern(label)))
            return TRUE;
    }
    return FALSE;
}

static gboolean any_branch_completes(const Node *statement) {
    FOR_EACH_CHILD(child, statement)
        if ((child->role == ROLE_BODY || child->role == ROLE_THEN || child->role == ROLE_ELSE) &&
            flow_can_complete(child))
            return TRUE;
    return FALSE;
}

gboolean flow_can_complete(const Node *statement) {
    const Node *last = node_last_child(statement);
    switch (statement->kind) {
    case NODE_RETURN:
    case NODE_THROW:
    case NODE_BREAK:
    case NODE_CONTINUE:
    case NODE_YIELD:
        return FALSE;
    case NODE_BLOCK:
    case NODE_CASE:
    case NODE_CATCH:
    case NODE_SYNCHRONIZED:
        return !last || flow_can_complete(last);
    case NODE_LABELED:
        return flow_can_complete(last) || is_left_by_break(statement);
    case NODE_IF:
        return !node_child(statement, ROLE_ELSE) || any_branch_completes(statement);
    case NODE_TRY:
        return any_branch_completes(statement) && (last->role != ROLE_FINALLY || flow_can_complete(last));
    case NODE_SWITCH:
        return !flow_is_exhaustive(statement) || is_left_by_break(statement) || flow_can_complete(last);
    default:
        return !node_is_loop(statement) || !is_endless(statement) || is_left_by_break(statement);
    }
}

/* Whether control that falls out of `statement` meets another statement, or an end that needs no result. */
static gboolean has_somewhere_to_fall(const Node *statement) {
    const Node *function = node_function(statement);
    for (const Node *node = statement; node != function; node = node->parent) {
        if (node->parent->kind == NODE_SWITCH_EXPRESSION)
            return FALSE;
        if (((node->role == ROLE_STATEMENT || node->kind == NODE_CASE) && node_next(node)) ||
            node_is_loop(node->parent))
            return TRUE;
    }
    if (function->kind == NODE_METHOD)
        return function->symbol && function->symbol->type && function->symbol->type->kind == TYPE_VOID;
    return flow_can_complete(node_child(function, ROLE_BODY) ? node_child(function, ROLE_BODY) : function);
}

/* Whether some read of a local is definitely assigned only thanks to `statement`. */
static gboolean is_needed_for_assignment(const Node *statement) {
    const Node *member = node_member(statement);
    FOR_EACH_WITHIN(declaration, member) {
        /* Later cases see a case's variable, but not its value. */
        gboolean is_in_case = declaration->parent->kind == NODE_CASE;
        if (declaration->kind != NODE_VARIABLE || declaration->role != ROLE_STATEMENT ||
            (node_child(declaration, ROLE_VALUE) && !is_in_case))
            continue;
        const Node *scope = is_in_case ? declaration->parent->parent : declaration->parent;
        for (const Node *use = statement->after; use < scope->after; use++)
            if (use->symbol == declaration->symbol && flow_reads_thanks_to(use, statement) &&
                flow_is_assigned_at(use, use->symbol))
                return TRUE;
    }
    return FALSE;
}

/* Whether a pattern variable reaches later code only through `statement`, or because it never completes. */
static gboolean is_needed_for_binding(const Node *statement) {
    for (const Node *outer = statement; outer->role != ROLE_MEMBER; outer = outer->parent)
        if (condition_outlives(outer) && (outer == statement || !flow_can_complete(statement)))
            return TRUE;
    return FALSE;
}

/* Falling into the next case would assign a final variable twice. */
static gboolean separates_assignments(const Node *statement) {
    const Node *owner = statement->kind == NODE_BREAK ? node_enclosing(statement, NODE_SWITCH) : NULL;
    for (const Node *later = statement->after; owner && later < owner->after; later++)
        if (later->symbol && (later->symbol->flags & FLAG_FINAL) && node_is_written(later))
            return TRUE;
    return FALSE;
}

gboolean flow_can_skip(const Node *statement) {
    if (statement->kind == NODE_VARIABLE || !node_is_statement(statement) ||
        statement->parent->kind == NODE_LABELED || is_needed_for_binding(statement) ||
        separates_assignments(statement))
        return FALSE;
    FOR_EACH_WITHIN(inner, statement) {
        gboolean sets_final_field = inner->symbol && inner->symbol->kind == SYMBOL_FIELD &&
                                    (inner->symbol->flags & FLAG_FINAL) && node_is_written(inner);
        if (sets_final_field || node_is_constructor_call(inner))
            return FALSE;
    }
    return (flow_can_complete(statement) || has_somewhere_to_fall(statement)) &&
           !is_needed_for_assignment(statement);
}

gboolean flow_may_break(const Node *node) {
    const Node *target = node->parent;
    while (target->role != ROLE_MEMBER && !node_is_loop(target) && target->kind != NODE_SWITCH)
        target = target->parent;
    return target->role != ROLE_MEMBER && !condition_outlives(target) &&
           (flow_can_complete(target) || has_somewhere_to_fall(target));
}

gboolean flow_is_in_loop(const Node *node) {
    for (const Node *function = node_function(node); node != function; node = node->parent)
        if (node_is_loop(node->parent))
            return TRUE;
    return FALSE;
}
