#include "java/flow.h"

#include "java/analysis.h"
#include "java/condition.h"

static gboolean is_endless(const Node *loop) {
    const Node *condition = node_child(loop, ROLE_CONDITION);
    return loop->kind != NODE_FOR_EACH && (!condition || node_text_is(condition, "true"));
}

static gboolean is_left_by_break(const Node *statement) {
    FOR_EACH_WITHIN(inner, statement) {
        if (inner->kind != NODE_BREAK)
            continue;
        const Node *target = inner;
        while (target != statement && !node_is_loop(target) && target->kind != NODE_SWITCH)
            target = target->parent;
        gboolean has_label = node_token_count(inner) > 2;
        if (has_label ? statement->kind == NODE_LABELED : target == statement)
            return TRUE;
    }
    return FALSE;
}

static const Node *last_child(const Node *node) {
    const Node *last = NULL;
    FOR_EACH_CHILD(child, node)
        last = child;
    return last;
}

/* With a pattern or null for a label, a switch has to cover every value (JLS 14.11.2). */
static gboolean is_exhaustive(const Node *statement) {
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
    const Node *last = last_child(statement);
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
        return !is_exhaustive(statement) || is_left_by_break(statement) || flow_can_complete(last);
    default:
        return !node_is_loop(statement) || !is_endless(statement) || is_left_by_break(statement);
    }
}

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
        const Node *last = last_child(group);
        gboolean is_rule = node_child(group, ROLE_BODY) != NULL;
        gboolean assigned = FALSE;
        FOR_EACH_CHILD(child, group)
            assigned |= child->kind != NODE_BREAK && assigns(child, variable, ignored);
        if (!assigned && (is_rule || group->after == statement->after || (last && last->kind == NODE_BREAK)))
            return FALSE;
    }
    return is_exhaustive(statement);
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
    if (node_has_operator(node, "&&") || node_has_operator(node, "||"))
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
                is_assigned_at(use, use->symbol, NULL))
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
