#include "generate/site/awaited.h"

#include <string.h>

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
