#include "validate/region.h"

#include "generate/site/layout.h"
#include "java/condition.h"
#include "java/hole.h"

#include <string.h>

static gboolean set(Region *region, RegionKind kind, const Unit *unit, guint start, guint end,
                    const char *name) {
    *region =
        (Region){kind, unit->source, start, end, name, unit_token_at(unit, end) - unit_token_at(unit, start)};
    return TRUE;
}

static const Token *token_before(const Node *node) {
    return &g_array_index(node->unit->tokens, Token, unit_token_at(node->unit, node->start) - 1);
}

/* After `if (!(o instanceof String s)) return;`, the rest of the block may use `s` (JLS 6.3.2). */
static gboolean declares_variable(const Node *statement) {
    return statement->kind == NODE_VARIABLE || condition_outlives(statement);
}

/* Copying whole statements keeps overloads, promotions and flow exactly as in the real patch. */
static gboolean statement_region(const Node *node, Region *region) {
    while (node->role != ROLE_MEMBER && (!node_is_statement(node) || node->parent->kind == NODE_LABELED ||
                                         (declares_variable(node) && node->parent->kind != NODE_BLOCK)))
        node = node->parent;
    if (node->role == ROLE_MEMBER ||
        (node->kind == NODE_EXPRESSION_STATEMENT && node_is_constructor_call(node + 1)))
        return FALSE;
    if (declares_variable(node))
        return set(region, REGION_SCOPE, node->unit, node->start, node->parent->end - 1, NULL);
    guint start = node->role == ROLE_STATEMENT ? node->start : token_before(node)->end;
    return set(region, REGION_STATEMENT, node->unit, start, layout_end(node), NULL);
}

/* Without the cast, ?: would promote or unbox one branch to suit another (JLS 15.25). */
static gboolean expression_region(const Node *node, Region *region) {
    const Type *type = hole_type(node);
    gboolean needs_cast =
        node->role != ROLE_CONDITION && type_is_denotable(type) && type->arguments->len == 0;
    return set(region, REGION_EXPRESSION, node->unit, node->start, node->end, needs_cast ? type->name : NULL);
}

static gboolean is_array_initialiser(const Node *node) {
    return node->unit->source->text[node->start] == '{';
}

static gboolean initialiser_region(const Node *value, Region *region) {
    const Node *declaration = value->parent;
    gboolean is_constant = !declaration->symbol || (declaration->symbol->flags & FLAG_CONSTANT);
    if (is_constant || is_array_initialiser(value) || node_is_enum_constant(value) ||
        (declaration->role != ROLE_MEMBER && !node_child(declaration, ROLE_TYPE)))
        return statement_region(declaration, region);
    if (declaration->role != ROLE_STATEMENT || node_shares_declaration(declaration))
        return expression_region(value, region);
    return set(region, REGION_INITIALISER, value->unit, token_before(value)->start, declaration->end,
               declaration->symbol->name);
}

static gboolean is_header(const Node *node) {
    const Node *parent = node->parent;
    gboolean is_clause_of_for =
        parent->kind == NODE_ASSIGN && node->role == ROLE_RIGHT && parent->parent->role == ROLE_INIT;
    gboolean is_compound = parent->kind >= NODE_IF && parent->kind <= NODE_SYNCHRONIZED;
    return hole_is_value(node) && !node_is_constant(node) && !node_binds_pattern(node) &&
           (is_compound || is_clause_of_for);
}

static gboolean is_lone_value(const Node *node) {
    gboolean is_element = node->parent->kind == NODE_NEW_ARRAY && is_array_initialiser(node->parent) &&
                          !is_array_initialiser(node);
    return is_element || (node->role == ROLE_ARGUMENT &&
                          (node_is_constructor_call(node->parent) || node_is_enum_constant(node->parent)));
}

gboolean region_of(const Rewrite *rewrite, Region *region) {
    const Node *node = rewrite->node;
    if (rewrite->kind == REWRITE_INSERT)
        return set(region, REGION_STATEMENT, node->unit, rewrite->edit.start, rewrite->edit.end, NULL);
    for (; rewrite->kind == REWRITE_REPLACE && !node_is_statement(node) && node->role != ROLE_MEMBER;
         node = node->parent) {
        if (node->parent->kind == NODE_VARIABLE && node->role == ROLE_VALUE)
            return initialiser_region(node, region);
        if (is_header(node) || is_lone_value(node))
            return expression_region(node, region);
    }
    return statement_region(node, region);
}

int region_compare(const Region *one, const Region *other) {
    if (one->source != other->source)
        return strcmp(one->source->path, other->source->path);
    if (one->start != other->start)
        return one->start < other->start ? -1 : 1;
    if (one->end == other->end)
        return 0;
    if (one->start == one->end || other->start == other->end)
        return one->start == one->end ? -1 : 1;
    return one->end > other->end ? -1 : 1;
}

gboolean region_contains(const Region *outer, guint start, guint end) {
    if (start < end || outer->start == outer->end)
        return start >= outer->start && end <= outer->end;
    /* A statement inserted at the edge of a region is outside it, unless it needs a variable of that scope.
     */
    return start > outer->start && (end < outer->end || (end == outer->end && outer->kind == REGION_SCOPE));
}
