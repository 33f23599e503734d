#include "generate/site/hazard.h"

#include "generate/site/position.h"

static void hazard_free(gpointer data) {
    Hazard *hazard = data;
    g_free(hazard->safe);
    g_free(hazard->unsafe);
    g_free(hazard);
}

static void add(GPtrArray *hazards, HazardKind kind, const Node *node, const char *safe, const char *unsafe) {
    g_ptr_array_add(hazards,
                    g_memdup2(&(Hazard){kind, node, g_strdup(safe), g_strdup(unsafe)}, sizeof(Hazard)));
}

static void add_comparison(GPtrArray *hazards, HazardKind kind, const Node *node, const char *value) {
    g_autofree char *operand = node_operand_text(node_without_parentheses(node), BINDS_RELATION);
    g_autofree char *safe = g_strconcat(operand, " != ", value, NULL);
    g_autofree char *unsafe = g_strconcat(operand, " == ", value, NULL);
    add(hazards, kind, node, safe, unsafe);
}

static gboolean is_dereferenced(const Node *node) {
    gboolean is_unboxed = node->type->unboxed != node->type->kind && type_is_primitive(hole_type(node));
    NodeKind parent = node->parent->kind;
    return node->role == ROLE_RECEIVER || is_unboxed || parent == NODE_FOR_EACH || parent == NODE_SWITCH ||
           parent == NODE_SYNCHRONIZED;
}

static gboolean can_be_null(const Node *node) {
    node = node_without_parentheses(node);
    return node->kind != NODE_NEW && node->kind != NODE_NEW_ARRAY && node->kind != NODE_LITERAL &&
           node->kind != NODE_BINARY && !symbol_is_fixed(node->symbol) && !node_text_is(node, "this");
}

static void add_range(GPtrArray *hazards, const Position *at) {
    const Node *access = at->access;
    const char *size = at->size;
    gboolean may_equal_size = at->may_equal_size;
    g_autofree char *position = node_operand_text(at->index, BINDS_SHIFT);
    if (at->index->kind == NODE_LITERAL) {
        g_autofree char *enough = g_strjoin(" ", size, may_equal_size ? ">=" : ">", position, NULL);
        g_autofree char *too_few = g_strjoin(" ", size, may_equal_size ? "<" : "<=", position, NULL);
        add(hazards, HAZARD_RANGE, access, enough, too_few);
        return;
    }
    g_autofree char *below = g_strjoin(" ", position, may_equal_size ? "<=" : "<", size, NULL);
    g_autofree char *beyond = g_strjoin(" ", position, may_equal_size ? ">" : ">=", size, NULL);
    g_autofree char *from_zero = g_strconcat(position, " >= 0", NULL);
    g_autofree char *negative = g_strconcat(position, " < 0", NULL);
    g_autofree char *within = g_strjoin(" && ", from_zero, below, NULL);
    g_autofree char *outside = g_strjoin(" || ", negative, beyond, NULL);
    add(hazards, HAZARD_RANGE, access, within, outside);
    add(hazards, HAZARD_RANGE, access, below, beyond);
    add(hazards, HAZARD_RANGE, access, from_zero, negative);
}

static void add_cast(GPtrArray *hazards, const Node *cast) {
    const Node *operand = node_child(cast, ROLE_VALUE);
    if (!operand || !cast->type || !cast->type->class_name || !type_is_reference(operand->type) ||
        !node_is_free_of_writes(operand))
        return;
    g_autofree char *value = node_operand_text(operand, BINDS_RELATION);
    g_autofree char *class_name = unit_spell_class(cast->unit, cast->type);
    g_autofree char *safe = g_strconcat(value, " instanceof ", class_name, NULL);
    g_autofree char *unsafe = g_strconcat("!(", safe, ")", NULL);
    add(hazards, HAZARD_CAST, cast, safe, unsafe);
}

static gboolean is_divisor(const Node *node) {
    const char *op = node->parent->op;
    return node->role == ROLE_RIGHT && op && (op[0] == '/' || op[0] == '%') && !node_is_constant(node);
}

GPtrArray *site_hazards(Site *site) {
    GPtrArray *hazards = g_ptr_array_new_with_free_func(hazard_free);
    FOR_EACH_IN(const Node, node, site->holes)
        if (type_is_reference(node->type) && is_dereferenced(node) && can_be_null(node) &&
            node_is_free_of_writes(node))
            add_comparison(hazards, HAZARD_NULL, node, "null");
    g_autoptr(GPtrArray) positions = site_positions(site);
    FOR_EACH_IN(const Position, position, positions)
        add_range(hazards, position);
    FOR_EACH_IN(const Node, node, site->nodes)
        if (node->kind == NODE_CAST)
            add_cast(hazards, node);
    FOR_EACH_IN(const Node, node, site->holes)
        if (is_divisor(node) && node_is_free_of_writes(node))
            add_comparison(hazards, HAZARD_ZERO, node, "0");
    return hazards;
}

void site_protect_from(Site *site, HazardKind kind) {
    g_autoptr(GPtrArray) hazards = site_hazards(site);
    FOR_EACH_IN(const Hazard, hazard, hazards)
        if (hazard->kind == kind)
            site_protect(site, hazard->node, hazard->safe, hazard->unsafe);
}
