/* A value is copied, bounded, normalised or given a default, loses its sign bits, or comes to depend on a
 * flag. */
#include "generate/schemas/schema.h"
#include "generate/site/nearby.h"
#include "generate/site/regex.h"

#include <string.h>

/* So many flags choose between the old value and so many others. */
#define FLAGS 3
#define OTHER_VALUES 4

/* A number is kept above or below so many others. */
#define BOUNDS 3

/* In `pattern`, @ stands for the value and # for `other`. */
static void wrap(Site *site, const char *form, const Node *hole, const char *pattern, const char *other) {
    const char *at = strchr(pattern, '@');
    g_autofree char *old =
        node_operand_text(node_without_parentheses(hole), at[1] == '.' ? BINDS_PRIMARY : BINDS_CONDITIONAL);
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GString) added = g_string_new(NULL);
    for (at = pattern; *at; at++) {
        const char *part = *at == '@' ? old : *at == '#' ? other : (char[]){*at, '\0'};
        g_string_append(text, part);
        g_string_append(added, *at == '@' ? "" : part);
    }
    site_replace(site, form, hole, text->str, strchr(pattern, '?') ? BINDS_CONDITIONAL : BINDS_PRIMARY,
                 added->str);
}

/* The same with a class of the JDK for `other`, if this JDK has it. */
static void wrap_by(Site *site, const char *form, const Node *hole, const char *pattern, const char *helper) {
    const Type *type = analysis_type(hole->unit->analysis, helper);
    g_autofree char *name = type ? unit_spell_class(hole->unit, type) : NULL;
    if (name)
        wrap(site, form, hole, pattern, name);
}

static gboolean is_whole_number(const Type *type) {
    return type->kind == TYPE_INT;
}

static void bound(Site *site, const Node *hole) {
    wrap(site, "floor", hole, "Math.max(#, @)", "0");
    wrap(site, "floor", hole, "Math.max(#, @)", "1");
    wrap(site, "floor", hole, "Math.abs(@)", "");
    g_autoptr(GPtrArray) limits = nearby_variables(site, hole, is_whole_number, BOUNDS);
    g_ptr_array_extend_and_steal(limits, nearby_sizes(site, hole, BOUNDS - 1));
    FOR_EACH_IN(const Expression, limit, limits) {
        if (node_text_is(hole, limit->text))
            continue;
        wrap(site, "bound", hole, "Math.min(@, #)", limit->text);
        wrap(site, "bound", hole, "Math.max(@, #)", limit->text);
    }
}

static void fall_back(Site *site, const Node *hole) {
    const GPtrArray *usual = pool_usual_values(site_pool(site, hole), hole->type);
    if (usual->len > 0)
        wrap(site, "default", hole, "@ != null ? @ : #", ((const Expression *)usual->pdata[0])->text);
    guint room = OTHER_VALUES / 2;
    FOR_EACH_IN(const Expression, other, pool_ingredients(site_pool(site, hole))->atoms)
        if (other->type == hole->type && other->symbol && !node_text_is(hole, other->text) && room > 0 &&
            room--)
            wrap(site, "default", hole, "@ != null ? @ : #", other->text);
}

static void normalise(Site *site, const Node *hole) {
    const Node *whole = hole;
    while (node_has_operator(whole->parent, "+"))
        whole = whole->parent;
    if (argument_is_regex(whole))
        wrap_by(site, "quote", hole, "#.quote(@)", "java.util.regex.Pattern");
    if (whole != hole || hole->kind == NODE_BINARY)
        return;
    wrap(site, "normalise", hole, "@.trim()", "");
    wrap_by(site, "normalise", hole, "@.toLowerCase(#.ROOT)", "java.util.Locale");
    wrap_by(site, "normalise", hole, "@.toUpperCase(#.ROOT)", "java.util.Locale");
}

static void wrap_by_type(Site *site, const Node *hole) {
    const Type *type = hole->type;
    gboolean is_handed_on = hole_is_handed_on(hole);
    if (type_is_class(type, "java.lang.String"))
        normalise(site, hole);
    else if (type_is_class(type, "java.util.stream.Stream") && hole->role == ROLE_RECEIVER)
        wrap_by(site, "filter", hole, "@.filter(#::nonNull)", "java.util.Objects");
    else if (type->kind == TYPE_ARRAY && is_handed_on && hole->kind != NODE_NEW_ARRAY)
        wrap(site, "copy", hole, "@.clone()", "");
    else if (type_is_primitive(type) && type->kind >= TYPE_INT && (is_handed_on || hole->role == ROLE_INDEX))
        bound(site, hole);
    gboolean is_named = hole->kind == NODE_IDENTIFIER || hole->kind == NODE_SELECT;
    if (type_is_reference(type) && is_handed_on && is_named && hole->symbol && !symbol_is_fixed(hole->symbol))
        fall_back(site, hole);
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
    const Type *cast = hole->parent->kind == NODE_CAST ? hole->parent->type : NULL;
    gboolean is_widened =
        cast ? type_is_integral(cast) && type_is_primitive(cast) && cast->kind > hole->type->kind
             : type_is_integral(wanted) && (wanted->unboxed >= TYPE_INT || is_promoted);
    if (!is_widened || node_has_operator(hole->parent, "&") || node_is_constant(hole))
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
        if ((hole_is_handed_on(hole) || hole->parent->kind == NODE_FOR_EACH) && hole->kind != NODE_NEW)
            copy(site, hole);
        if (hole_is_handed_on(hole) && !type_is_boolean(hole->type) && type_fits(hole->type, hole_type(hole)))
            choose_by_flags(site, hole);
        if (!node_is_constant(hole))
            wrap_by_type(site, hole);
    }
}
