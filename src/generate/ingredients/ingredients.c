#include "generate/ingredients/ingredients.h"

#include <string.h>

/* An array is indexed by this many of the best integers. */
#define INDICES_PER_ARRAY 8

Expression *ingredients_express(const Ingredients *ingredients, ExpressionKind kind, const Type *type,
                                char *text) {
    Expression *expression = g_new0(Expression, 1);
    expression->kind = kind;
    expression->type = type;
    expression->text = text;
    expression->elements = g_array_new(FALSE, FALSE, sizeof(Element));
    context_read_elements(ingredients->context, text, expression->elements);
    expression->features = context_score(ingredients->context, (const Element *)expression->elements->data,
                                         expression->elements->len);
    guint64 identity = ((guint64)ingredients->scope->node->start << 32) + g_str_hash(text);
    expression->score = ranking_score(ingredients->ranking, &expression->features, identity);
    return expression;
}

/* Takes `text`. */
static void add_atom(Ingredients *ingredients, ExpressionKind kind, const Type *type, const Symbol *symbol,
                     char *text) {
    Expression *atom = ingredients_express(ingredients, kind, type, text);
    atom->symbol = symbol;
    if (type && type->kind != TYPE_UNKNOWN)
        g_ptr_array_add(ingredients->atoms, atom);
    else
        expression_free(atom);
}

static void add_literals(Ingredients *ingredients) {
    static const char *const COMMON[][2] = {{"boolean", "true"}, {"boolean", "false"}, {"null", "null"},
                                            {"int", "0"},        {"int", "1"},         {"int", "-1"}};
    const Node *method = node_member(ingredients->scope->node);
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    for (size_t i = 0; i < G_N_ELEMENTS(COMMON); i++) {
        g_hash_table_add(seen, (gpointer)COMMON[i][1]);
        add_atom(ingredients, EXPRESSION_LITERAL, analysis_type(method->unit->analysis, COMMON[i][0]), NULL,
                 g_strdup(COMMON[i][1]));
    }
    FOR_EACH_WITHIN(node, method) {
        gboolean is_number = type_is_numeric(node->type) && node->type->kind != TYPE_CHAR;
        if (node->kind != NODE_LITERAL || (!is_number && ingredients->grammar != GRAMMAR_WIDE))
            continue;
        g_autofree char *text = node_text(node);
        if (!strchr(text, '\n') && g_hash_table_add(seen, (gpointer)g_intern_string(text)))
            add_atom(ingredients, EXPRESSION_LITERAL, node->type, NULL, g_steal_pointer(&text));
    }
}

static void add_fields_of(Ingredients *ingredients, const char *qualifier, const Type *type,
                          guint static_flag) {
    if (type && type->kind == TYPE_ARRAY)
        add_atom(ingredients, EXPRESSION_FIELD, analysis_type(type->analysis, "int"), NULL,
                 g_strconcat(qualifier, ".length", NULL));
    const GPtrArray *members = type_members(type, ingredients->scope->self);
    for (guint i = 0; i < members->len; i++) {
        const Symbol *field = g_ptr_array_index(members, i);
        if (field->kind == SYMBOL_FIELD && (field->flags & FLAG_STATIC) == static_flag)
            add_atom(ingredients, EXPRESSION_FIELD, field->type, field,
                     g_strconcat(qualifier, ".", field->name, NULL));
    }
}

static void add_variables(Ingredients *ingredients) {
    const Scope *scope = ingredients->scope;
    for (guint i = 0; i < scope->variables->len; i++) {
        const Symbol *variable = g_ptr_array_index(scope->variables, i);
        if (g_str_equal(variable->name, "serialVersionUID"))
            continue;
        add_atom(ingredients, EXPRESSION_VARIABLE, variable->type, variable, g_strdup(variable->name));
        add_fields_of(ingredients, variable->name, variable->type, 0);
    }
    for (guint i = 0; i < scope->hidden->len; i++) {
        const Symbol *field = g_ptr_array_index(scope->hidden, i);
        add_atom(ingredients, EXPRESSION_VARIABLE, field->type, field,
                 g_strconcat("this.", field->name, NULL));
    }
    if (scope->has_this)
        add_atom(ingredients, EXPRESSION_VARIABLE, scope->self, NULL, g_strdup("this"));
}

static void add_array_elements(Ingredients *ingredients) {
    g_autoptr(GPtrArray) indices = g_ptr_array_new();
    guint count = ingredients->atoms->len;
    for (guint i = 0; i < count && indices->len < INDICES_PER_ARRAY; i++) {
        Expression *atom = g_ptr_array_index(ingredients->atoms, i);
        if (atom->type->kind == TYPE_INT && atom->kind != EXPRESSION_FIELD && atom->text[0] != '-')
            g_ptr_array_add(indices, atom);
    }
    for (guint i = 0; i < count; i++) {
        const Expression *array = g_ptr_array_index(ingredients->atoms, i);
        for (guint k = 0;
             array->kind == EXPRESSION_VARIABLE && array->type->kind == TYPE_ARRAY && k < indices->len; k++) {
            const Expression *index = g_ptr_array_index(indices, k);
            add_atom(ingredients, EXPRESSION_ARRAY, array->type->element, NULL,
                     g_strdup_printf("%s[%s]", array->text, index->text));
        }
    }
}

static void add_class(Ingredients *ingredients, const Type *type) {
    if (!type || !type->class_name)
        return;
    for (guint i = 0; i < ingredients->classes->len; i++)
        if (((const Type *)g_ptr_array_index(ingredients->classes, i))->class_name == type->class_name)
            return;
    g_ptr_array_add(ingredients->classes, (gpointer)type);
}

gboolean class_is_idle(const Unit *unit, const Type *type) {
    gboolean is_declared = FALSE;
    FOR_EACH_WITHIN(node, unit->root) {
        if (!node->type || node->type->class_name != type->class_name)
            continue;
        if (node->kind == NODE_TYPE)
            return FALSE;
        is_declared |= node->kind == NODE_CLASS && node->role == ROLE_MEMBER && node->parent->parent;
    }
    return is_declared && type->class_name;
}

/* The paper's relevant classes are those whose fields or methods the enclosing method uses. */
static void find_classes(Ingredients *ingredients) {
    const Node *method = node_member(ingredients->scope->node);
    FOR_EACH_WITHIN(node, method)
        if (node->role == ROLE_RECEIVER || node->kind == NODE_NEW)
            add_class(ingredients, node->type);
    if (ingredients->grammar != GRAMMAR_WIDE)
        return;
    FOR_EACH_WITHIN(node, method)
        if (node->kind == NODE_TYPE)
            add_class(ingredients, node->type);
    FOR_EACH_WITHIN(node, method->unit->root)
        if ((node->kind == NODE_TYPE && node->role == ROLE_RECEIVER && node->parent->kind == NODE_CALL) ||
            (node->kind == NODE_CLASS && node->type && (node->type->flags & FLAG_STATIC) &&
             class_is_idle(method->unit, node->type)))
            add_class(ingredients, node->type);
    add_class(ingredients, analysis_type(method->unit->analysis, "java.lang.Math"));
}

static gboolean is_around(const Node *node, const Type *type) {
    for (; node; node = node->parent)
        if (node->kind == NODE_CLASS && type_is_class(node->type, type->class_name))
            return TRUE;
    return FALSE;
}

Ingredients *ingredients_new(Scope *scope, Context *context, const Ranking *ranking, Grammar grammar) {
    Ingredients *ingredients = g_new(Ingredients, 1);
    *ingredients = (Ingredients){
        scope,   context,           ranking,
        grammar, g_ptr_array_new(), g_ptr_array_new_with_free_func((GDestroyNotify)expression_free)};
    find_classes(ingredients);
    add_variables(ingredients);
    add_literals(ingredients);
    for (guint i = 0; i < ingredients->classes->len; i++) {
        const Type *type = g_ptr_array_index(ingredients->classes, i);
        g_autofree char *name = unit_spell_class(scope->node->unit, type);
        if (!is_around(scope->node, type))
            add_fields_of(ingredients, name, type, FLAG_STATIC);
    }
    expressions_sort(ingredients->atoms);
    add_array_elements(ingredients);
    expressions_sort(ingredients->atoms);
    return ingredients;
}

void ingredients_free(Ingredients *ingredients) {
    scope_free(ingredients->scope);
    g_ptr_array_unref(ingredients->classes);
    g_ptr_array_unref(ingredients->atoms);
    g_free(ingredients);
}
