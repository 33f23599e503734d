#include "localize/constants.h"

#include "java/unit.h"
#include "localize/locate.h"
#include "suite/test.h"

static gboolean is_constant(const Symbol *symbol) {
    return symbol && symbol->kind == SYMBOL_FIELD && (symbol->flags & FLAG_CONSTANT) && symbol->owner;
}

/* Files that were typed apart have symbols of their own. */
static char *key_of(const Symbol *constant) {
    return g_strconcat(constant->owner->name, ".", constant->name, NULL);
}

static void add_readers(GHashTable *readers, const Location *location) {
    g_autoptr(GPtrArray) nodes = node_own_nodes(location->statement);
    for (guint i = 1; i < nodes->len; i++) {
        const Symbol *symbol = ((const Node *)nodes->pdata[i])->symbol;
        g_autofree char *key = is_constant(symbol) ? key_of(symbol) : NULL;
        if (key && !g_hash_table_contains(readers, key))
            g_hash_table_insert(readers, g_steal_pointer(&key), (gpointer)location);
    }
}

static void add_declared(const Suite *suite, const Location *near, GHashTable *readers, GHashTable *known,
                         GPtrArray *locations) {
    const Unit *unit = near->statement->unit;
    FOR_EACH_WITHIN(node, unit->root) {
        g_autofree char *key =
            node->kind == NODE_VARIABLE && is_constant(node->symbol) ? key_of(node->symbol) : NULL;
        const Location *reader = key ? g_hash_table_lookup(readers, key) : NULL;
        if (!reader || g_hash_table_contains(known, node))
            continue;
        Location constant = {node, near->module, location_line_of(node), reader->score,
                             .tests = suite_tests_of_file(suite, reader->statement->unit->source->path)};
        locations_insert(locations, g_memdup2(&constant, sizeof constant));
    }
}

void locate_constants(const Suite *suite, GPtrArray *locations) {
    g_autoptr(GHashTable) readers = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GHashTable) known = g_hash_table_new(NULL, NULL); /* statements and their units */
    g_autoptr(GPtrArray) one_of_each_file = g_ptr_array_new();
    for (guint i = 0; i < locations->len; i++) {
        Location *location = locations->pdata[i];
        add_readers(readers, location);
        g_hash_table_add(known, (gpointer)location->statement);
        if (g_hash_table_add(known, (gpointer)location->statement->unit))
            g_ptr_array_add(one_of_each_file, location);
    }
    for (guint i = 0; i < one_of_each_file->len; i++)
        add_declared(suite, one_of_each_file->pdata[i], readers, known, locations);
}
