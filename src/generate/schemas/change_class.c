/* A collection is made of another class, which keeps another order or tells its keys apart in another way. */
#include "generate/schemas/schema.h"

#include <string.h>

static const char *const KINDS[][6] = {
    {"java.util.HashSet", "java.util.LinkedHashSet", "java.util.TreeSet"},
    {"java.util.HashMap", "java.util.LinkedHashMap", "java.util.TreeMap", "java.util.IdentityHashMap",
     "java.util.concurrent.ConcurrentHashMap"},
    {"java.util.ArrayList", "java.util.LinkedList", "java.util.concurrent.CopyOnWriteArrayList"},
    {"java.util.ArrayDeque", "java.util.LinkedList", "java.util.PriorityQueue"},
};

static void change_creation(Site *site, const Node *creation, const char *other) {
    const Type *type = analysis_type(creation->unit->analysis, other);
    const Type *wanted = hole_type(creation);
    const Type *erased =
        wanted && wanted->class_name ? analysis_type(creation->unit->analysis, wanted->class_name) : NULL;
    const char *written = creation->unit->source->text + creation->start;
    gsize named = strcspn(written, "<(");
    if (!type_fits(type, erased) || creation->start + named >= creation->end)
        return;
    /* Only some of these classes take a capacity, but all take a collection to copy. */
    const Node *argument = node_child(creation, ROLE_ARGUMENT);
    if (argument && type_is_numeric(argument->type) && !strstr(other, "Hash"))
        return;
    g_autofree char *name = unit_spell_class(creation->unit, type);
    g_autofree char *text =
        g_strdup_printf("new %s%.*s", name, (int)(creation->end - creation->start - named), written + named);
    site_replace(site, "collection", creation, text, BINDS_PRIMARY, name);
}

void propose_change_class(Site *site) {
    FOR_EACH_IN(const Node, hole, site->holes) {
        const char *name = hole->kind == NODE_NEW && hole->type ? hole->type->class_name : NULL;
        for (gsize kind = 0; name && kind < G_N_ELEMENTS(KINDS); kind++)
            for (const char *const *other = KINDS[kind]; g_strv_contains(KINDS[kind], name) && *other;
                 other++)
                if (!g_str_equal(*other, name))
                    change_creation(site, hole, *other);
    }
}
