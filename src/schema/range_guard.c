/* T4: a check that each access to an array, a list or a string is within range. */
#include "schema/schema.h"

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

static void guard(Site *site, const Node *access, const Node *index, const char *size_member,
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
        site_protect(site, access, enough, too_few);
        return;
    }
    g_autofree char *below = g_strjoin(" ", position, may_equal_size ? "<=" : "<", size, NULL);
    g_autofree char *beyond = g_strjoin(" ", position, may_equal_size ? ">" : ">=", size, NULL);
    g_autofree char *from_zero = g_strconcat(position, " >= 0", NULL);
    g_autofree char *negative = g_strconcat(position, " < 0", NULL);
    g_autofree char *within = g_strjoin(" && ", from_zero, below, NULL);
    g_autofree char *outside = g_strjoin(" || ", negative, beyond, NULL);
    site_protect(site, access, within, outside);
    site_protect(site, access, below, beyond);
    site_protect(site, access, from_zero, negative);
}

static void guard_call(Site *site, const Node *call) {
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
                guard(site, call, index, size, ACCESSORS[i].may_equal_size);
        }
    }
}

void propose_range_guard(Site *site) {
    FOR_EACH_IN(const Node, node, site->nodes) {
        if (node->kind == NODE_INDEX)
            guard(site, node, node_child(node, ROLE_INDEX), "length", FALSE);
        else if (node->kind == NODE_CALL)
            guard_call(site, node);
    }
}
