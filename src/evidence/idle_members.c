#include "evidence/idle_members.h"

/* Serialization finds these by their names. */
static gboolean is_used_unseen(const char *name) {
    static const char *const NAMES[] = {"serialVersionUID", "readObject",   "writeObject",
                                        "readResolve",      "writeReplace", NULL};
    return g_strv_contains(NAMES, name);
}

GHashTable *idle_members(const Unit *unit) {
    g_autoptr(GHashTable) read = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) written = g_hash_table_new(NULL, NULL);
    FOR_EACH_WITHIN(node, unit->root) {
        if (!node->symbol || !node_is_expression(node) || !(node->symbol->flags & FLAG_PRIVATE))
            continue;
        if (node_is_written(node))
            g_hash_table_add(written, (gpointer)node->symbol->name);
        if (node->role != ROLE_LEFT || node->parent->kind != NODE_ASSIGN)
            g_hash_table_add(read, (gpointer)node->symbol->name);
    }
    GHashTable *idle = g_hash_table_new(NULL, NULL);
    FOR_EACH_WITHIN(node, unit->root) {
        const Symbol *member = node->role == ROLE_MEMBER ? node->symbol : NULL;
        if (!member || !(member->flags & FLAG_PRIVATE) || member->kind == SYMBOL_CONSTRUCTOR ||
            is_used_unseen(member->name))
            continue;
        gboolean lacks_value = member->kind == SYMBOL_FIELD && !node_child(node, ROLE_VALUE) &&
                               !g_hash_table_contains(written, member->name);
        if (lacks_value || !g_hash_table_contains(read, member->name))
            g_hash_table_add(idle, (gpointer)member->name);
    }
    return idle;
}

/* A loop's header reads its counter, whether or not the body has a use for it. */
static gboolean only_steps_loop(const Node *use) {
    for (const Node *node = use; node_is_expression(node) || node->role == ROLE_UPDATE; node = node->parent) {
        const Node *counter = node->parent->kind == NODE_FOR ? node_child(node->parent, ROLE_INIT) : NULL;
        if (counter && counter->kind == NODE_VARIABLE && counter->symbol == use->symbol)
            return TRUE;
    }
    return FALSE;
}

/* A caught exception is often left unread on purpose. */
GHashTable *idle_variables(const Node *member) {
    GHashTable *idle = g_hash_table_new(NULL, NULL);
    FOR_EACH_WITHIN(node, member)
        if (node->kind == NODE_VARIABLE && node->symbol && node->symbol->kind <= SYMBOL_PARAMETER &&
            node->parent->kind != NODE_CATCH)
            g_hash_table_add(idle, (gpointer)node->symbol->name);
    FOR_EACH_WITHIN(node, member)
        if (node->kind == NODE_IDENTIFIER && node->symbol && !only_steps_loop(node) &&
            (node->role != ROLE_LEFT || node->parent->kind != NODE_ASSIGN))
            g_hash_table_remove(idle, node->symbol->name);
    return idle;
}
