#include "generate/site/nearby.h"

#define CLASSES 60

GPtrArray *nearby_nodes(const Node *origin, gboolean (*is_wanted)(const Node *node, const Node *origin),
                        guint most) {
    const Node *root = origin->unit->root;
    gssize count = root->after - root;
    GPtrArray *found = g_ptr_array_new();
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    g_hash_table_add(seen, GSIZE_TO_POINTER(node_digest(origin)));
    for (gssize away = 1; away < count && found->len < most; away++)
        for (gssize at = origin - root - away; at <= origin - root + away; at += 2 * away)
            if (at > 0 && at < count && found->len < most && is_wanted(root + at, origin) &&
                g_hash_table_add(seen, GSIZE_TO_POINTER(node_digest(root + at))))
                g_ptr_array_add(found, (gpointer)(root + at));
    return found;
}

static gboolean names_class(const Node *node, const Node *origin G_GNUC_UNUSED) {
    return node->kind == NODE_TYPE && node->type && node->type->kind == TYPE_CLASS && node->type->class_name;
}

GPtrArray *nearby_classes(const Node *origin) {
    GPtrArray *classes = g_ptr_array_new();
    g_autoptr(GPtrArray) mentions = nearby_nodes(origin, names_class, CLASSES);
    FOR_EACH_IN(const Node, mention, mentions) {
        const Type *type = mention->type->arguments->len == 0
                               ? mention->type
                               : analysis_type(origin->unit->analysis, mention->type->class_name);
        if (type && !g_ptr_array_find(classes, type, NULL))
            g_ptr_array_add(classes, (gpointer)type);
    }
    return classes;
}

GPtrArray *nearby_variables(Site *site, const Node *origin, gboolean (*is_wanted)(const Type *type),
                            guint most) {
    GPtrArray *found = g_ptr_array_new();
    FOR_EACH_IN(Expression, atom, pool_ingredients(site_pool(site, origin))->atoms)
        if (found->len < most && atom->kind == EXPRESSION_VARIABLE && atom->symbol &&
            !symbol_is_fixed(atom->symbol) && is_wanted(atom->type))
            g_ptr_array_add(found, atom);
    return found;
}

GPtrArray *nearby_sizes(Site *site, const Node *origin, guint most) {
    GPtrArray *found = g_ptr_array_new();
    const Type *whole = analysis_type(origin->unit->analysis, "int");
    FOR_EACH_IN(Expression, value, pool_expressions(site_pool(site, origin), whole)) {
        const Symbol *member = value->symbol;
        gboolean is_size =
            !member ? value->kind == EXPRESSION_FIELD
                    : member->kind == SYMBOL_METHOD && member->parameters->len == 0 &&
                          (g_str_equal(member->name, "size") || g_str_equal(member->name, "length"));
        if (is_size && found->len < most)
            g_ptr_array_add(found, value);
    }
    return found;
}
