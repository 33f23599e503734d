#include "generate/site/clause.h"

#include "base/compare.h"
#include "generate/site/awaited.h"
#include "generate/site/emptiness.h"

#include <string.h>

/* The best this many expressions are compared with each other, and with the literals. */
#define COMPARED 8

/* So many of the best variables are asked whether they are zero or empty. */
#define ASKED_IF_EMPTY 4

/* Each pair of operands gives twelve candidates of one score, so a few pairs would take all fifty places.
 * In the paper's grammar comparisons get only this part of the width. */
#define COMPARISON_SHARE 6

static void clause_free(gpointer data) {
    g_free(((Clause *)data)->text);
    g_free(data);
}

static void add(GPtrArray *clauses, int kind, char *text) {
    Clause *clause = g_new(Clause, 1);
    *clause = (Clause){text, kind, 0};
    g_ptr_array_add(clauses, clause);
}

static void compare(GPtrArray *clauses, const Expression *left, const Expression *right) {
    static const char *const RELATIONS[] = {"==", "!=", "<", "<=", ">", ">="};
    gboolean is_ordered = type_is_numeric(left->type) && type_is_numeric(right->type) &&
                          type_is_meant_as(right->type, left->type) &&
                          (type_is_meant_as(left->type, right->type) || g_str_equal(right->text, "0"));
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
    return !expression_is_constant(expression) && !g_str_equal(expression->text, "this") &&
           !g_str_has_prefix(expression->text, "new ");
}

static void add_comparisons(GPtrArray *clauses, Pool *pool, const GPtrArray *expressions,
                            gboolean of_numbers) {
    gboolean is_wide = pool_ingredients(pool)->grammar == GRAMMAR_WIDE;
    g_autoptr(GPtrArray) operands = g_ptr_array_new();
    g_autoptr(GPtrArray) constants = g_ptr_array_new();
    FOR_EACH_IN(Expression, expression, expressions)
        if (operands->len < COMPARED && is_operand(expression) &&
            (of_numbers || !is_wide || !symbol_is_fixed(expression->symbol)) &&
            (of_numbers || (type_is_reference(expression->type) && !type_is_numeric(expression->type))))
            g_ptr_array_add(operands, expression);
    FOR_EACH_IN(Expression, atom, pool_ingredients(pool)->atoms)
        if (of_numbers ? expression_is_constant(atom) && type_is_numeric(atom->type) &&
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

/* A failing test that names a boundary, such as Integer.MIN_VALUE, has found a case that the code overlooks.
 */
static void lead_with_boundaries(Site *site, Pool *pool, GPtrArray *clauses) {
    g_autoptr(GPtrArray) constants = site_awaited_constants(site);
    FOR_EACH_IN(const Expression, constant, constants) {
        guint room = COMPARED / 2;
        FOR_EACH_IN(const Expression, atom, pool_ingredients(pool)->atoms) {
            if (atom->kind != EXPRESSION_VARIABLE || atom->type != constant->type || !is_operand(atom) ||
                symbol_is_fixed(atom->symbol) || room == 0 || !room--)
                continue;
            int owner = (int)strcspn(constant->text, ".");
            if (type_is_primitive(atom->type) && g_str_has_suffix(constant->text, ".NaN"))
                add(clauses, CLAUSE_BOOLEAN,
                    g_strdup_printf("%.*s.isNaN(%s)", owner, constant->text, atom->text));
            else
                add(clauses, CLAUSE_COMPARISON, g_strjoin(" == ", atom->text, constant->text, NULL));
            g_ptr_array_insert(clauses, 0, g_ptr_array_steal_index(clauses, clauses->len - 1));
        }
    }
}

static void lead_with_emptiness(Pool *pool, GPtrArray *clauses) {
    const Ingredients *ingredients = pool_ingredients(pool);
    g_autoptr(GPtrArray) texts = g_ptr_array_new();
    guint room = ASKED_IF_EMPTY;
    FOR_EACH_IN(const Expression, atom, ingredients->atoms) {
        guint before = texts->len;
        if (room > 0 && atom->kind == EXPRESSION_VARIABLE && is_operand(atom) &&
            !symbol_is_fixed(atom->symbol))
            emptiness_add_tests(atom, ingredients->scope->self, texts);
        room -= texts->len > before;
    }
    for (guint i = 0; i < texts->len; i++) {
        char *text = g_ptr_array_index(texts, i);
        int kind = strstr(text, " null ") ? CLAUSE_NULL
                   : strchr(text, ' ')    ? CLAUSE_COMPARISON
                                          : CLAUSE_BOOLEAN;
        add(clauses, kind, text);
        ((Clause *)clauses->pdata[clauses->len - 1])->score = -(double)i / 2;
        g_ptr_array_insert(clauses, (gint)i, g_ptr_array_steal_index(clauses, clauses->len - 1));
    }
}

static void drop_repeats(GPtrArray *clauses) {
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < clauses->len;) {
        char *text = ((Clause *)g_ptr_array_index(clauses, i))->text;
        if (g_hash_table_contains(seen, text))
            g_ptr_array_remove_index(clauses, i);
        else
            i += g_hash_table_add(seen, text);
    }
}

static void add_donated(Site *site, const Node *node, GPtrArray *clauses) {
    guint room = site->width / 2;
    FOR_EACH_IN(const Donor, given, site_donors(site, node)) {
        const Node *donor = given->node;
        if (!node_is_expression(donor) || !type_is_boolean(donor->type) || node_is_constant(donor) ||
            room == 0 || !room--)
            continue;
        gboolean is_relation = node_binding(donor) >= BINDS_EQUALITY && node_binding(donor) < BINDS_UNARY;
        g_autofree char *text = donor_adapt(given, node_operand_text(donor, BINDS_OR));
        add(clauses,
            !is_relation                     ? CLAUSE_BOOLEAN
            : g_str_has_suffix(text, "null") ? CLAUSE_NULL
                                             : CLAUSE_COMPARISON,
            g_strdup(text));
        if (node_binding(donor) == BINDS_PRIMARY)
            add(clauses, CLAUSE_BOOLEAN, g_strconcat("!", text, NULL));
    }
}

static int best_first(gconstpointer one, gconstpointer other) {
    double a = (*(const Clause *const *)one)->score;
    double b = (*(const Clause *const *)other)->score;
    return COMPARE(b, a);
}

/* The schemas that combine clauses with something else take only the first ones. The kinds take turns, or
 * the many comparisons of two near variables would be all that they see. */
static void put_in_order(Site *site, GPtrArray *clauses) {
    FOR_EACH_IN(Clause, clause, clauses) {
        PaperFeatures features = context_score_code(site->context, clause->text);
        clause->score = ranking_score(&site->selection->ranking, &features, 0);
    }
    g_ptr_array_sort(clauses, best_first);
    guint turns[CLAUSE_COMPARISON + 1] = {0};
    FOR_EACH_IN(Clause, clause, clauses)
        clause->score = -(double)turns[clause->kind]++ / (clause->kind == CLAUSE_COMPARISON ? 2 : 1);
    g_ptr_array_sort(clauses, best_first);
}

static void thin_comparisons(GPtrArray *clauses, guint most) {
    guint kept = 0;
    for (guint i = 0; i < clauses->len;) {
        if (((const Clause *)g_ptr_array_index(clauses, i))->kind == CLAUSE_COMPARISON && ++kept > most)
            g_ptr_array_remove_index(clauses, i);
        else
            i++;
    }
}

const GPtrArray *site_clauses(Site *site, const Node *node) {
    Pool *pool = site_pool(site, node);
    GPtrArray *clauses = g_hash_table_lookup(site->clauses, pool);
    if (clauses)
        return clauses;
    clauses = g_ptr_array_new_with_free_func(clause_free);
    g_hash_table_insert(site->clauses, pool, clauses);
    Analysis *analysis = node->unit->analysis;
    const GPtrArray *booleans = pool_expressions(pool, analysis_type(analysis, "boolean"));
    FOR_EACH_IN(const Expression, expression, booleans) {
        if (expression_is_constant(expression) || !type_is_boolean(expression->type))
            continue;
        add(clauses, CLAUSE_BOOLEAN, g_strdup(expression->text));
        add(clauses, CLAUSE_BOOLEAN, g_strconcat("!", expression->text, NULL));
    }
    add_comparisons(clauses, pool, pool_expressions(pool, analysis_type(analysis, "double")), TRUE);
    add_comparisons(clauses, pool, pool_ingredients(pool)->atoms, FALSE);
    if (site_is_wide(site))
        add_donated(site, node, clauses);
    if (site->selection->ranking.order == ORDER_MODEL)
        put_in_order(site, clauses);
    if (site_is_wide(site)) {
        lead_with_emptiness(pool, clauses);
        lead_with_boundaries(site, pool, clauses);
        drop_repeats(clauses);
    }
    if (site->selection->grammar == GRAMMAR_PAPER && site->selection->ranking.order == ORDER_MODEL)
        thin_comparisons(clauses, site->width / COMPARISON_SHARE);
    return clauses;
}

GPtrArray *site_best_clauses(Site *site, const Node *node, guint turns) {
    GPtrArray *best = g_ptr_array_new();
    FOR_EACH_IN(Clause, clause, site_clauses(site, node))
        if (-clause->score < turns)
            g_ptr_array_add(best, clause);
    return best;
}

Binding clause_binding(const char *text) {
    return strstr(text, "||") ? BINDS_OR : BINDS_AND;
}
