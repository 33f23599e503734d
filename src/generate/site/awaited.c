#include "generate/site/awaited.h"

#include "generate/ingredients/callees.h"

#include <string.h>

#define MOST_BUILDERS 3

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

static gboolean can_append(const Scope *scope, const Expression *atom) {
    const Type *appendable = analysis_type(scope->self->analysis, "java.lang.Appendable");
    const Symbol *append =
        atom->kind == EXPRESSION_VARIABLE && atom->symbol && type_accepts(appendable, atom->type)
            ? type_method(atom->type, scope->self, "append", 1)
            : NULL;
    return append && method_is_callable(append, scope->node);
}

GPtrArray *site_awaited_appends(Site *site) {
    GStrv missing = site->selection->expected.missing;
    GPtrArray *calls = g_ptr_array_new_with_free_func(g_free);
    if (!missing || !*missing)
        return calls;
    const Ingredients *ingredients = pool_ingredients(site_pool(site, site->statement));
    g_autoptr(GPtrArray) builders = g_ptr_array_new();
    FOR_EACH_IN(const Expression, atom, ingredients->atoms)
        if (builders->len < MOST_BUILDERS && can_append(ingredients->scope, atom))
            g_ptr_array_add(builders, atom->text);
    for (; *missing; missing++) {
        g_autofree char *literal = string_literal_of(*missing);
        FOR_EACH_IN(const char, builder, builders)
            g_ptr_array_add(calls, g_strdup_printf("%s.append(%s)", builder, literal));
    }
    return calls;
}
