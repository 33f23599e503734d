#include "java/node.h"

#include "java/unit.h"

#include <string.h>

const Node *node_child(const Node *node, NodeRole role) {
    FOR_EACH_CHILD(child, node)
        if (child->role == role)
            return child;
    return NULL;
}

const Node *node_last_child(const Node *node) {
    const Node *last = NULL;
    FOR_EACH_CHILD(child, node)
        last = child;
    return last;
}

guint node_count_children(const Node *node, NodeRole role) {
    guint count = 0;
    FOR_EACH_CHILD(child, node)
        count += child->role == role;
    return count;
}

guint node_position(const Node *node) {
    guint position = 0;
    for (const Node *sibling = node->parent + 1; sibling < node; sibling = sibling->after)
        position += sibling->role == node->role;
    return position;
}

const Node *node_next(const Node *node) {
    for (const Node *sibling = node->after; sibling < node->parent->after; sibling = sibling->after)
        if (sibling->role == node->role)
            return sibling;
    return NULL;
}

const Node *node_previous(const Node *node) {
    const Node *previous = NULL;
    for (const Node *sibling = node->parent + 1; sibling < node; sibling = sibling->after)
        previous = sibling->role == node->role ? sibling : previous;
    return previous;
}

const Node *node_enclosing(const Node *node, NodeKind kind) {
    do
        node = node->parent;
    while (node && node->kind != kind);
    return node;
}

gboolean node_contains(const Node *outer, const Node *inner) {
    return outer && inner && outer->unit == inner->unit && inner >= outer && inner < outer->after;
}

const Node *node_member(const Node *node) {
    while (node->role != ROLE_MEMBER)
        node = node->parent;
    return node;
}

gboolean node_is_static_member(const Node *member) {
    if (member->kind == NODE_BLOCK)
        return g_str_equal(member->unit->lexemes[unit_token_at(member->unit, member->start)], "static");
    if (member->kind == NODE_CLASS)
        return member->type && (member->type->flags & FLAG_STATIC);
    return member->symbol && (member->symbol->flags & FLAG_STATIC);
}

gboolean node_initialises_class(const Node *node) {
    const Node *member = node_member(node);
    return member->kind != NODE_METHOD && node_is_static_member(member);
}

const Node *node_function(const Node *node) {
    while (node->role != ROLE_MEMBER && node->kind != NODE_LAMBDA)
        node = node->parent;
    return node;
}

gboolean node_is_expression(const Node *node) {
    return node->kind >= NODE_LITERAL;
}

gboolean node_is_call(const Node *node) {
    return node->kind == NODE_CALL;
}

gboolean node_is_jump(const Node *node) {
    return node->kind == NODE_RETURN || node->kind == NODE_BREAK || node->kind == NODE_CONTINUE;
}

gboolean node_is_throw(const Node *node) {
    return node->kind == NODE_THROW;
}

gboolean node_is_loop(const Node *node) {
    return node->kind >= NODE_WHILE && node->kind <= NODE_FOR_EACH;
}

gboolean node_has_operator(const Node *node, const char *op) {
    return node->op && g_str_equal(node->op, op);
}

gboolean node_is_junction(const Node *node) {
    return node_has_operator(node, "&&") || node_has_operator(node, "||");
}

gboolean node_is_statement(const Node *node) {
    return node->kind >= NODE_BLOCK && node->kind <= NODE_EMPTY && node->role >= ROLE_STATEMENT &&
           node->role <= ROLE_FINALLY;
}

gboolean node_is_empty_block(const Node *node) {
    return node->kind == NODE_BLOCK && node + 1 == node->after && node->role != ROLE_STATEMENT &&
           node_is_statement(node);
}

gboolean node_is_constructor_call(const Node *node) {
    const Node *name = node->kind == NODE_CALL ? node_child(node, ROLE_NAME) : NULL;
    return name && (node_text_is(name, "this") || node_text_is(name, "super"));
}

gboolean node_is_enum_constant(const Node *node) {
    return node->kind == NODE_NEW && node->parent->role == ROLE_MEMBER && !node_child(node, ROLE_TYPE);
}

static gboolean writes(const Node *node) {
    return node->kind == NODE_ASSIGN || node->kind == NODE_COMPOUND_ASSIGN || node_has_operator(node, "++") ||
           node_has_operator(node, "--");
}

gboolean node_is_written(const Node *node) {
    node = node_with_parentheses(node);
    return node->role != ROLE_RIGHT && node->parent && writes(node->parent);
}

gboolean node_sets_new_local(const Node *node) {
    return node->kind == NODE_VARIABLE && node_is_statement(node) && node->symbol &&
           node_child(node, ROLE_VALUE);
}

gboolean node_shares_declaration(const Node *node) {
    FOR_EACH_CHILD(sibling, node->parent)
        if (sibling != node && sibling->start == node->start)
            return TRUE;
    return FALSE;
}

gboolean node_is_free_of_writes(const Node *node) {
    FOR_EACH_WITHIN(inner, node)
        if (writes(inner))
            return FALSE;
    return TRUE;
}

gboolean node_is_constant(const Node *node) {
    FOR_EACH_WITHIN(inner, node) {
        gboolean is_name = inner->kind == NODE_IDENTIFIER || inner->kind == NODE_SELECT;
        gboolean is_operation = inner->kind >= NODE_PARENTHESES && inner->kind <= NODE_CONDITIONAL &&
                                inner->kind != NODE_INSTANCEOF;
        if (is_name ? !inner->symbol || !(inner->symbol->flags & FLAG_CONSTANT)
                    : !is_operation && inner->kind != NODE_TYPE && inner->kind != NODE_LITERAL)
            return FALSE;
    }
    return !node_text_is(node, "null");
}

const Node *node_without_parentheses(const Node *node) {
    while (node->kind == NODE_PARENTHESES && node + 1 < node->after)
        node++;
    return node;
}

const Node *node_without_braces(const Node *node) {
    return node && node->kind == NODE_BLOCK && node_count_children(node, ROLE_STATEMENT) == 1 ? node + 1
                                                                                              : node;
}

const Node *node_with_parentheses(const Node *node) {
    while (node->parent && node->parent->kind == NODE_PARENTHESES)
        node = node->parent;
    return node;
}

GPtrArray *node_own_nodes(const Node *statement) {
    GPtrArray *nodes = g_ptr_array_new();
    for (const Node *node = statement; node < statement->after;) {
        gboolean is_other = node != statement && (node_is_statement(node) || node->kind == NODE_CLASS ||
                                                  node->kind == NODE_CATCH || node->role == ROLE_LABEL);
        if (!is_other)
            g_ptr_array_add(nodes, (gpointer)node);
        node = is_other ? node->after : node + 1;
    }
    return nodes;
}

char *node_text(const Node *node) {
    return g_strndup(node->unit->source->text + node->start, node->end - node->start);
}

gboolean node_text_is(const Node *node, const char *text) {
    return strlen(text) == node->end - node->start &&
           memcmp(node->unit->source->text + node->start, text, node->end - node->start) == 0;
}

gboolean node_binds_pattern(const Node *node) {
    FOR_EACH_WITHIN(inner, node)
        if (inner->kind == NODE_PATTERN)
            return TRUE;
    return FALSE;
}
