#include "generate/ingredients/usual_values.h"

#include <string.h>

#define OWN_CONSTANTS 16

/* In a value, @ stands for the class `maker`. */
static const struct {
    const char *type;
    const char *maker;
    const char *value;
} USUAL[] = {
    {"java.lang.String", NULL, "\"\""},
    {"java.lang.CharSequence", NULL, "\"\""},
    {"java.util.Optional", "java.util.Optional", "@.empty()"},
    {"java.util.stream.Stream", "java.util.stream.Stream", "@.empty()"},
    {"java.lang.Iterable", "java.util.Collections", "@.emptyList()"},
    {"java.util.Collection", "java.util.Collections", "@.emptyList()"},
    {"java.util.List", "java.util.Collections", "@.emptyList()"},
    {"java.util.List", "java.util.ArrayList", "new @<>()"},
    {"java.util.Set", "java.util.Collections", "@.emptySet()"},
    {"java.util.Set", "java.util.HashSet", "new @<>()"},
    {"java.util.Map", "java.util.Collections", "@.emptyMap()"},
    {"java.util.Map", "java.util.HashMap", "new @<>()"},
    {"java.util.Locale", "java.util.Locale", "@.ROOT"},
    {"java.util.Locale", "java.util.Locale", "@.ENGLISH"},
    {"java.util.Locale", "java.util.Locale", "@.US"},
    {"java.nio.charset.Charset", "java.nio.charset.StandardCharsets", "@.UTF_8"},
    {"java.nio.charset.Charset", "java.nio.charset.StandardCharsets", "@.ISO_8859_1"},
    {"java.nio.charset.Charset", "java.nio.charset.StandardCharsets", "@.US_ASCII"},
};

static void add_listed(const Ingredients *ingredients, const Type *type, GPtrArray *values) {
    for (gsize i = 0; i < G_N_ELEMENTS(USUAL); i++) {
        if (!type_is_class(type, USUAL[i].type))
            continue;
        const Type *maker = USUAL[i].maker ? analysis_type(type->analysis, USUAL[i].maker) : type;
        if (!maker)
            continue;
        g_autofree char *name = unit_spell_class(ingredients->scope->node->unit, maker);
        GString *text = g_string_new(USUAL[i].value);
        g_string_replace(text, "@", name, 1);
        ExpressionKind kind = !USUAL[i].maker          ? EXPRESSION_LITERAL
                              : strchr(text->str, '(') ? EXPRESSION_CALL
                                                       : EXPRESSION_FIELD;
        g_ptr_array_add(values, ingredients_express(ingredients, kind, type, g_string_free(text, FALSE)));
    }
}

static void add_empty_array(const Ingredients *ingredients, const Type *type, GPtrArray *values) {
    const Type *element = type->element;
    if (!type_is_primitive(element) && (!element || !element->class_name || element->arguments->len > 0))
        return;
    g_autofree char *name = unit_spell_class(ingredients->scope->node->unit, element);
    g_ptr_array_add(
        values, ingredients_express(ingredients, EXPRESSION_CALL, type, g_strdup_printf("new %s[0]", name)));
}

/* A class's own constants are in scope inside it, where they may not be ready yet. */
static void add_own_constants(const Ingredients *ingredients, const Type *type, GPtrArray *values) {
    if (!type->class_name || type->class_name == ingredients->scope->self->class_name)
        return;
    const GPtrArray *members = type_members(type, ingredients->scope->self);
    g_autofree char *name = unit_spell_class(ingredients->scope->node->unit, type);
    for (guint i = 0; i < members->len && values->len < OWN_CONSTANTS; i++) {
        const Symbol *field = g_ptr_array_index(members, i);
        if (!symbol_is_fixed(field) || field->type != type)
            continue;
        Expression *constant =
            ingredients_express(ingredients, EXPRESSION_FIELD, type, g_strjoin(".", name, field->name, NULL));
        constant->symbol = field;
        g_ptr_array_add(values, constant);
    }
}

static void add_plain_literals(const Ingredients *ingredients, const Type *type, GPtrArray *values) {
    static const char *const TRUTHS[] = {"false", "true", NULL};
    static const char *const NUMBERS[] = {"0", "-1", "1", NULL};
    gboolean is_truth = type->kind == TYPE_BOOLEAN;
    const Type *own = analysis_type(type->analysis, is_truth ? "boolean" : "int");
    for (const char *const *text = is_truth ? TRUTHS : NUMBERS; *text && (is_truth || type->kind >= TYPE_INT);
         text++)
        g_ptr_array_add(values, ingredients_express(ingredients, EXPRESSION_LITERAL, own, g_strdup(*text)));
}

GPtrArray *usual_values_of(const Ingredients *ingredients, const Type *type) {
    GPtrArray *values = g_ptr_array_new_with_free_func((GDestroyNotify)expression_free);
    if (type_is_primitive(type)) {
        add_plain_literals(ingredients, type, values);
    } else if (type && type->kind == TYPE_ARRAY) {
        add_empty_array(ingredients, type, values);
    } else if (type && type->kind == TYPE_CLASS) {
        add_listed(ingredients, type, values);
        if (values->len == 0)
            add_own_constants(ingredients, type, values);
    }
    return values;
}
