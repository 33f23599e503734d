/* Another class is made, asked for or cast to. A collection then keeps another order, or tells its keys
 * apart in another way. */
#include "generate/ingredients/callees.h"
#include "generate/schemas/schema.h"
#include "generate/site/nearby.h"

#include <string.h>

#define OTHER_CLASSES 8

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

static gboolean can_be_made_instead(Site *site, const Node *creation, const Type *type) {
    const Type *wanted = hole_type(creation);
    if (!type_accepts(wanted, type) || !hole_takes(creation, type) || !class_can_be_created(type) ||
        type_is_class(wanted, "java.lang.Object"))
        return FALSE;
    FOR_EACH_IN(const Symbol, member, type_members(type, site_scope(site, creation)->self))
        if (member->kind == SYMBOL_CONSTRUCTOR && call_arguments_fit(creation, member) &&
            method_is_callable(member, creation) && site_keeps_catches(creation, member))
            return TRUE;
    return FALSE;
}

/* A wider or narrower class, or for a test also one beside it. */
static gboolean can_be_asked_instead(const Node *test, const Type *type) {
    const Type *subject = node_child(test, ROLE_VALUE) ? node_child(test, ROLE_VALUE)->type : NULL;
    if (!type_accepts(subject, type) || type_fits(subject, type))
        return FALSE;
    return test->kind == NODE_INSTANCEOF || (type_accepts(hole_type(test), type) && hole_takes(test, type) &&
                                             !type_is_class(hole_type(test), "java.lang.Object"));
}

static void name_another(Site *site, const Node *node) {
    const Node *named = node_child(node, ROLE_TYPE);
    if (!named || !named->type || !named->type->class_name || node_child(node, ROLE_BODY) ||
        node_child(node, ROLE_RECEIVER) || node_binds_pattern(node))
        return;
    g_autoptr(GPtrArray) classes = nearby_classes(named);
    guint room = OTHER_CLASSES;
    FOR_EACH_IN(const Type, type, classes) {
        if (type->class_name == named->type->class_name || room == 0 ||
            !(node->kind == NODE_NEW ? can_be_made_instead(site, node, type)
                                     : can_be_asked_instead(node, type)))
            continue;
        room--;
        g_autofree char *name = unit_spell_class(node->unit, type);
        const char *source = node->unit->source->text;
        g_autofree char *text =
            g_strdup_printf("%.*s%s%.*s", (int)(named->start - node->start), source + node->start, name,
                            (int)(node->end - named->end), source + named->end);
        site_replace(site, node->kind == NODE_NEW ? "creation" : "tested", node, text, node_binding(node),
                     name);
    }
}

void propose_change_class(Site *site) {
    FOR_EACH_IN(const Node, hole, site->holes) {
        const char *name = hole->kind == NODE_NEW && hole->type ? hole->type->class_name : NULL;
        for (gsize kind = 0; name && kind < G_N_ELEMENTS(KINDS); kind++)
            for (const char *const *other = KINDS[kind]; g_strv_contains(KINDS[kind], name) && *other;
                 other++)
                if (!g_str_equal(*other, name))
                    change_creation(site, hole, *other);
        if (hole->kind == NODE_NEW || hole->kind == NODE_INSTANCEOF || hole->kind == NODE_CAST)
            name_another(site, hole);
    }
}
