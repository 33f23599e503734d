/* A value is copied, loses its sign bits, or comes to depend on a flag. */
#include "generate/schemas/schema.h"

#include <string.h>

/* So many flags choose between the old value and so many others. */
#define FLAGS 3
#define OTHER_VALUES 4

static gboolean is_handed_on(const Node *hole) {
    NodeKind taker = hole->parent->kind;
    return hole->role == ROLE_ARGUMENT || taker == NODE_RETURN || taker == NODE_VARIABLE ||
           taker == NODE_ASSIGN;
}

static void copy(Site *site, const Node *hole) {
    static const char *const COPIES[][2] = {
        {"java.util.List", "java.util.ArrayList"},    {"java.util.Collection", "java.util.ArrayList"},
        {"java.util.Set", "java.util.LinkedHashSet"}, {"java.util.Map", "java.util.LinkedHashMap"},
        {"java.util.Deque", "java.util.ArrayDeque"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(COPIES); i++) {
        const Type *maker = type_is_class(hole->type, COPIES[i][0])
                                ? analysis_type(hole->unit->analysis, COPIES[i][1])
                                : NULL;
        if (!maker || strchr(hole->type->name, '?'))
            continue;
        g_autofree char *name = unit_spell_class(hole->unit, maker);
        g_autofree char *old = node_text(node_without_parentheses(hole));
        g_autofree char *text =
            g_strdup_printf("new %s%s(%s)", name, hole->type->arguments->len ? "<>" : "", old);
        site_replace(site, "copy", hole, text, BINDS_PRIMARY, name);
    }
}

static gboolean ends_in_long(const Node *node) {
    for (; node_is_expression(node) && node->kind != NODE_CALL && node->kind != NODE_INDEX;
         node = node->parent)
        if (node->parent->kind == NODE_COMPOUND_ASSIGN
                ? node->parent[1].type && node->parent[1].type->kind == TYPE_LONG
                : hole_type(node) && hole_type(node)->kind == TYPE_LONG)
            return TRUE;
    return FALSE;
}

/* A byte or a short carries its sign into a wider type (JLS 5.1.2). */
static void mask(Site *site, const Node *hole) {
    const Type *wanted = hole_type(hole);
    gboolean is_promoted = hole->parent->kind == NODE_BINARY && hole->role == ROLE_LEFT;
    if (!type_is_integral(wanted) || (wanted->unboxed < TYPE_INT && !is_promoted) ||
        node_has_operator(hole->parent, "&") || node_is_constant(hole))
        return;
    g_autofree char *old = node_operand_text(node_without_parentheses(hole), BINDS_BIT_AND);
    g_autofree char *text = g_strdup_printf(
        "%s & %s%s", old, hole->type->kind == TYPE_BYTE ? "0xff" : "0xffff",
        hole->role != ROLE_INDEX && ends_in_long(node_with_parentheses(hole)->parent) ? "L" : "");
    site_replace(site, "mask", hole, text, BINDS_BIT_AND, "");
}

static void choose(Site *site, const Node *hole, const char *flag) {
    g_autofree char *old = node_operand_text(node_without_parentheses(hole), BINDS_OR);
    guint room = OTHER_VALUES;
    FOR_EACH_IN(const Expression, other, pool_ingredients(site_pool(site, hole))->atoms) {
        gboolean is_empty = g_str_equal(other->text, "0") && type_fits(other->type, hole->type);
        if (node_text_is(hole, other->text) ||
            (!is_empty && (other->type != hole->type || room == 0 || !room--)))
            continue;
        g_autofree char *scored = g_strjoin(" ", flag, other->text, NULL);
        for (int keeps = 1; keeps >= 0; keeps--) {
            g_autofree char *text =
                g_strdup_printf("%s ? %s : %s", flag, keeps ? old : other->text, keeps ? other->text : old);
            site_replace(site, "choice", hole, text, BINDS_CONDITIONAL, scored);
        }
    }
}

static void choose_by_flags(Site *site, const Node *hole) {
    guint room = FLAGS;
    FOR_EACH_IN(const Expression, flag, pool_ingredients(site_pool(site, hole))->atoms)
        if (flag->kind == EXPRESSION_VARIABLE && flag->type->kind == TYPE_BOOLEAN &&
            !(flag->symbol->flags & FLAG_CONSTANT) && room > 0 && room--)
            choose(site, hole, flag->text);
}

void propose_wrap_value(Site *site) {
    FOR_EACH_IN(const Node, hole, site->holes) {
        if (!hole->type || hole->kind == NODE_LAMBDA || hole->kind == NODE_METHOD_REFERENCE ||
            hole->unit->source->text[hole->start] == '{' || !node_is_free_of_writes(hole))
            continue;
        if (hole->type->kind == TYPE_BYTE || hole->type->kind == TYPE_SHORT)
            mask(site, hole);
        if ((is_handed_on(hole) || hole->parent->kind == NODE_FOR_EACH) && hole->kind != NODE_NEW)
            copy(site, hole);
        if (is_handed_on(hole) && !type_is_boolean(hole->type) && type_fits(hole->type, hole_type(hole)))
            choose_by_flags(site, hole);
    }
}
