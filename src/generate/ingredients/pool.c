#include "generate/ingredients/pool.h"

#include "generate/ingredients/calls.h"
#include "generate/ingredients/super_call.h"
#include "generate/ingredients/usual_values.h"
#include "java/hole.h"

/* A wrapper adds at most one argument of its own. */
#define WRAPPER_ARITY 2

struct Pool {
    Ingredients *ingredients;
    guint limit;
    Favours favours; /* may be NULL */
    gconstpointer data;
    GHashTable *is_favoured; /* by code, as far as asked */
    Callees *finder;
    GArray *callees;         /* NULL until a call is wanted */
    GHashTable *calls;       /* Type -> array that owns its calls */
    GHashTable *expressions; /* Type -> array */
    GHashTable *usual;       /* Type -> array that owns its values */
    GPtrArray *wrappers;     /* arrays that own their calls */
};

static GPtrArray *owning_array(void) {
    return g_ptr_array_new_with_free_func((GDestroyNotify)expression_free);
}

Pool *pool_new(Scope *scope, Context *context, const Ranking *ranking, Grammar grammar, guint limit) {
    if (!scope)
        return NULL;
    Pool *pool = g_new0(Pool, 1);
    pool->ingredients = ingredients_new(scope, context, ranking, grammar);
    pool->limit = limit;
    pool->is_favoured = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    pool->finder = callees_new(pool->ingredients);
    pool->calls = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref);
    pool->expressions = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref);
    pool->usual = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref);
    pool->wrappers = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
    return pool;
}

void pool_free(Pool *pool) {
    g_ptr_array_unref(pool->wrappers);
    g_hash_table_unref(pool->expressions);
    g_hash_table_unref(pool->calls);
    g_hash_table_unref(pool->usual);
    g_clear_pointer(&pool->callees, g_array_unref);
    callees_free(pool->finder);
    ingredients_free(pool->ingredients);
    g_hash_table_unref(pool->is_favoured);
    g_free(pool);
}

void pool_favour(Pool *pool, Favours favours, gconstpointer data) {
    pool->favours = favours;
    pool->data = data;
}

static gboolean is_favoured(const Pool *pool, const char *code) {
    gpointer answer = NULL;
    if (pool->favours && !g_hash_table_lookup_extended(pool->is_favoured, code, NULL, &answer)) {
        answer = GINT_TO_POINTER(pool->favours(pool->data, code));
        g_hash_table_insert(pool->is_favoured, g_strdup(code), answer);
    }
    return answer != NULL;
}

const Ingredients *pool_ingredients(const Pool *pool) {
    return pool->ingredients;
}

const GPtrArray *pool_usual_values(Pool *pool, const Type *type) {
    if (!g_hash_table_contains(pool->usual, type))
        g_hash_table_insert(pool->usual, (gpointer)type, usual_values_of(pool->ingredients, type));
    return g_hash_table_lookup(pool->usual, type);
}

const GArray *pool_callees(Pool *pool) {
    if (!pool->callees) {
        pool->callees = callees_find(pool->finder);
        calls_prepare(pool->ingredients, pool->callees);
    }
    return pool->callees;
}

/* Overloads and instances of one method can spell the same call; `texts` has those in `best`. */
static void add_best_calls(const Pool *pool, const GArray *callees, const Type *wanted, GHashTable *texts,
                           GPtrArray *best) {
    g_autoptr(GPtrArray) found = g_ptr_array_new();
    calls_enumerate(pool->ingredients, callees, wanted, pool->limit, found);
    expressions_sort(found);
    for (guint i = 0, first = best->len; i < found->len; i++) {
        Expression *call = g_ptr_array_index(found, i);
        if (best->len - first == pool->limit || g_hash_table_contains(texts, call->text)) {
            expression_free(call);
        } else {
            g_hash_table_add(texts, call->text);
            g_ptr_array_add(best, call);
        }
    }
}

static GPtrArray *best_calls(const Pool *pool, const GArray *callees, const Type *wanted) {
    g_autoptr(GHashTable) texts = g_hash_table_new(g_str_hash, g_str_equal);
    GPtrArray *best = owning_array();
    add_best_calls(pool, callees, wanted, texts, best);
    g_autoptr(GArray) favoured = g_array_new(FALSE, FALSE, sizeof(Callee));
    for (guint i = 0; pool->favours && best->len == pool->limit && i < callees->len; i++) {
        const Callee *callee = &g_array_index(callees, Callee, i);
        g_autofree char *head = g_strconcat(callee->receiver ? callee->receiver->text : "", ".",
                                            callee->method->name, "()", NULL);
        if (is_favoured(pool, head))
            g_array_append_vals(favoured, callee, 1);
    }
    add_best_calls(pool, favoured, wanted, texts, best);
    return best;
}

static void add_super_call(const Pool *pool, const Type *wanted, GPtrArray *calls) {
    Expression *call = pool->ingredients->grammar == GRAMMAR_WIDE ? super_call_of(pool->ingredients) : NULL;
    if (call && (!wanted || wanted->kind == TYPE_VOID ||
                 (type_accepts(wanted, call->type) && type_is_meant_as(call->type, wanted))))
        g_ptr_array_insert(calls, 0, call);
    else if (call)
        expression_free(call);
}

const GPtrArray *pool_calls(Pool *pool, const Type *wanted) {
    GPtrArray *calls = g_hash_table_lookup(pool->calls, wanted);
    if (!calls) {
        calls = best_calls(pool, pool_callees(pool), wanted);
        add_super_call(pool, wanted, calls);
        g_hash_table_insert(pool->calls, (gpointer)wanted, calls);
    }
    return calls;
}

const GPtrArray *pool_statements(Pool *pool) {
    return pool_calls(pool, analysis_type(pool->ingredients->scope->self->analysis, "void"));
}

const GPtrArray *pool_expressions(Pool *pool, const Type *wanted) {
    GPtrArray *expressions = g_hash_table_lookup(pool->expressions, wanted);
    if (expressions)
        return expressions;
    expressions = g_ptr_array_new();
    const GPtrArray *atoms = pool->ingredients->atoms;
    for (guint i = 0; i < atoms->len && expressions->len / 2 < pool->limit; i++) {
        Expression *atom = g_ptr_array_index(atoms, i);
        if ((expressions->len < pool->limit || is_favoured(pool, atom->text)) &&
            (!wanted || type_fits(atom->type, wanted)))
            g_ptr_array_add(expressions, atom);
    }
    g_ptr_array_extend(expressions, (GPtrArray *)pool_calls(pool, wanted), NULL, NULL);
    expressions_sort(expressions);
    if (expressions->len > pool->limit && pool->ingredients->ranking->order != ORDER_MODEL)
        g_ptr_array_set_size(expressions, (gint)pool->limit);
    g_hash_table_insert(pool->expressions, (gpointer)wanted, expressions);
    return expressions;
}

static void add_callees_taking(Pool *pool, GArray *out, const GPtrArray *only, const Type *wanted) {
    const Expression *inner = g_ptr_array_index(only, 0);
    const GArray *callees = pool_callees(pool);
    for (guint i = 0; i < callees->len; i++) {
        const Callee *callee = &g_array_index(callees, Callee, i);
        for (guint k = 0; k < callee->arity && callee->arity <= WRAPPER_ARITY && callee_gives(callee, wanted);
             k++) {
            if (!type_fits(inner->type, callee->parameters[k]) ||
                !type_is_meant_as(inner->type, callee->parameters[k]))
                continue;
            g_array_append_vals(out, callee, 1);
            g_array_index(out, Callee, out->len - 1).arguments[k] = only;
        }
    }
}

static const GPtrArray *calls_around(Pool *pool, const Node *inner, const Type *wanted, gboolean may_pass) {
    const Node *bare = node_without_parentheses(inner);
    g_autoptr(GPtrArray) argument = owning_array();
    g_autoptr(GPtrArray) receiver = owning_array();
    g_ptr_array_add(
        argument, ingredients_express(pool->ingredients, EXPRESSION_VARIABLE, inner->type, node_text(bare)));
    g_ptr_array_add(receiver, ingredients_express(pool->ingredients, EXPRESSION_VARIABLE, inner->type,
                                                  node_operand_text(bare, BINDS_PRIMARY)));
    /* Scores come from the new code alone. */
    g_array_set_size(((Expression *)g_ptr_array_index(argument, 0))->elements, 0);
    g_array_set_size(((Expression *)g_ptr_array_index(receiver, 0))->elements, 0);
    g_autoptr(GArray) callees = callees_of(pool->finder, g_ptr_array_index(receiver, 0));
    for (guint i = callees->len; i-- > 0;)
        if (g_array_index(callees, Callee, i).arity >= WRAPPER_ARITY ||
            !callee_gives(&g_array_index(callees, Callee, i), wanted))
            g_array_remove_index_fast(callees, i);
    if (may_pass)
        add_callees_taking(pool, callees, argument, wanted);
    calls_prepare(pool->ingredients, callees);
    GPtrArray *wrappers = best_calls(pool, callees, wanted);
    g_ptr_array_add(pool->wrappers, wrappers);
    return wrappers;
}

const GPtrArray *pool_wrappers(Pool *pool, const Node *inner, const Type *wanted) {
    return calls_around(pool, inner, wanted, TRUE);
}

const GPtrArray *pool_links(Pool *pool, const Node *inner, const Type *wanted) {
    return calls_around(pool, inner, wanted, FALSE);
}
