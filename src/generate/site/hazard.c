#include "generate/site/hazard.h"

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
    gboolean is_constant = node->symbol && node->symbol->kind == SYMBOL_FIELD &&
                           (node->symbol->flags & FLAG_STATIC) && (node->symbol->flags & FLAG_FINAL);
    return node->kind != NODE_NEW && node->kind != NODE_NEW_ARRAY && node->kind != NODE_LITERAL &&
           node->kind != NODE_BINARY && !is_constant && !node_text_is(node, "this");
}

/* The methods that take a position, and the method that gives its bound. */
static const struct {
    const char *method;
    const char *size;
    gboolean may_equal_size;
} ACCESSORS[] = {
    {"get", "size", FALSE},         {"set", "size", FALSE},           {"remove", "size", FALSE},
    {"elementAt", "size", FALSE},   {"subList", "size", TRUE},        {"charAt", "length", FALSE},
    {"setCharAt", "length", FALSE}, {"codePointAt", "length", FALSE}, {"deleteCharAt", "length", FALSE},
    {"substring", "length", TRUE},  {"subSequence", "length", TRUE},
};

static void add_index(GPtrArray *hazards, const Node *access, const Node *index, const char *size_member,
                      gboolean may_equal_size) {
    const Node *receiver = node_child(access, ROLE_RECEIVER);
    if (!node_is_free_of_writes(receiver) || !node_is_free_of_writes(index))
        return;
    g_autofree char *container = node_text(receiver);
    g_autofree char *position = node_operand_text(index, BINDS_SHIFT);
    g_autofree char *size = g_strconcat(container, ".", size_member, NULL);
    if (index->kind == NODE_LITERAL) {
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

static void add_accessor(GPtrArray *hazards, Site *site, const Node *call) {
    const Node *receiver = node_child(call, ROLE_RECEIVER);
    if (!receiver || !node_is_expression(receiver) || !call->symbol)
        return;
    for (size_t i = 0; i < G_N_ELEMENTS(ACCESSORS); i++) {
        if (!g_str_equal(call->symbol->name, ACCESSORS[i].method) ||
            !type_method(receiver->type, site_scope(site, call)->self, ACCESSORS[i].size, 0))
            continue;
        g_autofree char *size = g_strconcat(ACCESSORS[i].size, "()", NULL);
        for (const Node *index = node_child(call, ROLE_ARGUMENT); index; index = node_next(index)) {
            const Type *parameter = hole_type(index);
            if (parameter && parameter->kind == TYPE_INT)
                add_index(hazards, call, index, size, ACCESSORS[i].may_equal_size);
        }
    }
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
    FOR_EACH_IN(const Node, node, site->nodes) {
        if (node->kind == NODE_INDEX)
            add_index(hazards, node, node_child(node, ROLE_INDEX), "length", FALSE);
        else if (node->kind == NODE_CALL)
            add_accessor(hazards, site, node);
    }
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
