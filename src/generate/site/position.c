#include "generate/site/position.h"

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

static void position_free(gpointer position) {
    g_free(((Position *)position)->size);
    g_free(position);
}

static void add_index(GPtrArray *positions, const Node *access, const Node *index, const char *size_member,
                      gboolean may_equal_size) {
    const Node *receiver = node_child(access, ROLE_RECEIVER);
    if (!node_is_free_of_writes(receiver) || !node_is_free_of_writes(index))
        return;
    g_autofree char *container = node_text(receiver);
    Position position = {access, index, g_strconcat(container, ".", size_member, NULL), may_equal_size};
    g_ptr_array_add(positions, g_memdup2(&position, sizeof position));
}

static void add_accessor(GPtrArray *positions, Site *site, const Node *call) {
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
                add_index(positions, call, index, size, ACCESSORS[i].may_equal_size);
        }
    }
}

GPtrArray *site_positions(Site *site) {
    GPtrArray *positions = g_ptr_array_new_with_free_func(position_free);
    FOR_EACH_IN(const Node, node, site->nodes) {
        if (node->kind == NODE_INDEX)
            add_index(positions, node, node_child(node, ROLE_INDEX), "length", FALSE);
        else if (node->kind == NODE_CALL)
            add_accessor(positions, site, node);
    }
    return positions;
}
