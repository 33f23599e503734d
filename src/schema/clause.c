#include "schema/clause.h"

/* The best this many expressions are compared with each other, and with the literals. */
#define COMPARED 8

static void clause_free(gpointer data) {
    g_free(((Clause *)data)->text);
    g_free(data);
}

static void add(GPtrArray *clauses, int kind, char *text) {
    Clause *clause = g_new(Clause, 1);
    *clause = (Clause){text, kind};
    g_ptr_array_add(clauses, clause);
}

static gboolean is_constant(const Expression *expression) {
    return expression->kind == EXPRESSION_LITERAL ||
           (expression->symbol && (expression->symbol->flags & FLAG_CONSTANT));
}

static void compare(GPtrArray *clauses, const Expression *left, const Expression *right) {
    static const char *const RELATIONS[] = {"==", "!=", "<", "<=", ">", ">="};
    gboolean is_ordered = type_is_numeric(left->type) && type_is_numeric(right->type);
    gboolean is_null = right->type->kind == TYPE_NULL && type_is_reference(left->type);
    gboolean is_identity = left->type == right->type && type_is_reference(left->type) &&
                           !type_is_class(left->type, "java.lang.String");
    if (!is_ordered && !is_null && !is_identity)
        return;
    for (size_t i = 0; i < (is_ordered ? G_N_ELEMENTS(RELATIONS) : 2); i++)
        add(clauses, is_null ? CLAUSE_NULL : CLAUSE_COMPARISON,
            g_strjoin(" ", left->text, RELATIONS[i], right->text, NULL));
}

static gboolean is_operand(const Expression *expression) {
    return !is_constant(expression) && !g_str_equal(expression->text, "this") &&
           !g_str_has_prefix(expression->text, "new ");
}

static void add_comparisons(GPtrArray *clauses, Pool *pool, const GPtrArray *expressions,
                            gboolean of_numbers) {
    g_autoptr(GPtrArray) operands = g_ptr_array_new();
    g_autoptr(GPtrArray) constants = g_ptr_array_new();
    FOR_EACH_IN(Expression, expression, expressions)
        if (operands->len < COMPARED && is_operand(expression) &&
            (of_numbers || (type_is_reference(expression->type) && !type_is_numeric(expression->type))))
            g_ptr_array_add(operands, expression);
    FOR_EACH_IN(Expression, atom, pool_ingredients(pool)->atoms)
        if (of_numbers ? is_constant(atom) && type_is_numeric(atom->type) &&
                             (constants->len < COMPARED / 2 || g_str_equal(atom->text, "0"))
                       : atom->type->kind == TYPE_NULL)
            g_ptr_array_add(constants, atom);
    for (guint i = 0; i < operands->len; i++) {
        FOR_EACH_IN(const Expression, constant, constants)
            compare(clauses, g_ptr_array_index(operands, i), constant);
        for (guint k = i + 1; k < operands->len; k++)
            compare(clauses, g_ptr_array_index(operands, i), g_ptr_array_index(operands, k));
    }
}

GPtrArray *clauses_at(Site *site, const Node *node) {
    Pool *pool = site_pool(site, node);
    Analysis *analysis = node->unit->analysis;
    GPtrArray *clauses = g_ptr_array_new_with_free_func(clause_free);
    const GPtrArray *booleans = pool_expressions(pool, analysis_type(analysis, "boolean"));
    FOR_EACH_IN(const Expression, expression, booleans) {
        if (is_constant(expression) || !type_is_boolean(expression->type))
            continue;
        add(clauses, CLAUSE_BOOLEAN, g_strdup(expression->text));
        add(clauses, CLAUSE_BOOLEAN, g_strconcat("!", expression->text, NULL));
    }
    add_comparisons(clauses, pool, pool_expressions(pool, analysis_type(analysis, "double")), TRUE);
    add_comparisons(clauses, pool, pool_ingredients(pool)->atoms, FALSE);
    return clauses;
}
