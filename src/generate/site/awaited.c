#include "generate/site/awaited.h"

#include "base/alignment.h"
#include "generate/ingredients/callees.h"

#include <string.h>

#define MOST_PIECES 3
#define LONGEST_PIECE 24
#define MOST_BUILDERS 3

/* Longer texts take too long to compare at each statement. */
#define LONGEST_TEXT 1000

GPtrArray *site_awaited_constants(Site *site) {
    const Unit *unit = site->statement->unit;
    const Ingredients *ingredients = pool_ingredients(site_pool(site, site->statement));
    const Type *self = ingredients->scope->self;
    GPtrArray *constants = g_ptr_array_new_with_free_func((GDestroyNotify)expression_free);
    for (GStrv name = site->selection->expected.constants; name && *name; name++) {
        const char *dot = strchr(*name, '.');
        g_autofree char *class_name = g_strndup(*name, dot - *name);
        const Type *owner = unit_resolve_class(unit, class_name);
        FOR_EACH_IN(const Symbol, field, owner ? type_members(owner, self) : NULL) {
            if (field->kind != SYMBOL_FIELD || !(field->flags & FLAG_STATIC) ||
                !g_str_equal(field->name, dot + 1))
                continue;
            char *text = g_strdup(type_is_class(self, owner->class_name) ? field->name : *name);
            g_ptr_array_add(constants, ingredients_express(ingredients, EXPRESSION_FIELD, field->type, text));
        }
    }
    return constants;
}

char *string_literal_of(const char *value) {
    static const char PLAIN[] = "\"\\\n\r\t";
    GString *text = g_string_new("\"");
    for (const char *at = value; *at; at++) {
        const char *special = strchr(PLAIN, *at);
        if (special)
            g_string_append_c(g_string_append_c(text, '\\'), "\"\\nrt"[special - PLAIN]);
        else
            g_string_append_c(text, *at);
    }
    return g_string_free(g_string_append_c(text, '"'), !g_utf8_validate(value, -1, NULL));
}

static gboolean are_same_bytes(gconstpointer data, guint old, guint new) {
    const char *const *texts = data;
    return texts[0][old] == texts[1][new];
}

/* Only where `actual` has nothing too much. */
static void add_missing_pieces(GPtrArray *literals, const char *expected, const char *actual) {
    if (strlen(expected) > LONGEST_TEXT || strlen(actual) >= strlen(expected))
        return;
    g_autoptr(GArray) gaps =
        align_items(strlen(actual), strlen(expected), are_same_bytes, (const char *[]){actual, expected});
    if (gaps_size(gaps) != strlen(expected) - strlen(actual))
        return;
    for (guint i = 0; i < gaps->len && literals->len < MOST_PIECES; i++) {
        const Gap *gap = &g_array_index(gaps, Gap, i);
        g_autofree char *piece = g_strndup(expected + gap->new_first, gap->new_end - gap->new_first);
        g_autofree char *literal = strlen(piece) <= LONGEST_PIECE ? string_literal_of(piece) : NULL;
        if (literal && !g_ptr_array_find_with_equal_func(literals, literal, g_str_equal, NULL))
            g_ptr_array_add(literals, g_steal_pointer(&literal));
    }
}

static gboolean can_append(const Scope *scope, const Expression *atom) {
    const Type *appendable = analysis_type(scope->self->analysis, "java.lang.Appendable");
    const Symbol *append =
        atom->kind == EXPRESSION_VARIABLE && atom->symbol && type_accepts(appendable, atom->type)
            ? type_method(atom->type, scope->self, "append", 1)
            : NULL;
    return append && method_is_callable(append, scope->node);
}

GPtrArray *site_awaited_appends(Site *site) {
    const Expectations *expected = &site->selection->expected;
    const Ingredients *ingredients = pool_ingredients(site_pool(site, site->statement));
    g_autoptr(GPtrArray) builders = g_ptr_array_new();
    FOR_EACH_IN(const Expression, atom, expected->values && *expected->values ? ingredients->atoms : NULL)
        if (builders->len < MOST_BUILDERS && can_append(ingredients->scope, atom))
            g_ptr_array_add(builders, atom->text);
    g_autoptr(GPtrArray) literals = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; builders->len > 0 && expected->values[i]; i++)
        add_missing_pieces(literals, expected->values[i], expected->instead[i]);
    GPtrArray *calls = g_ptr_array_new_with_free_func(g_free);
    FOR_EACH_IN(const char, literal, literals)
        FOR_EACH_IN(const char, builder, builders)
            g_ptr_array_add(calls, g_strdup_printf("%s.append(%s)", builder, literal));
    return calls;
}
