#include "generate/ingredients/calls.h"

#include "base/compare.h"

/* Calls with many arguments have the most words, and the most variants. Unchecked, they crowd out all others.
 */
#define CALLS_BY_ARITY(arity) ((arity) <= 1 ? 8 : (arity) == 2 ? 4 : 2)

#define CALLS_PER_NAME 8

/* Calls that repeat a variable are passed through on the way to others, up to this many in all. */
#define VISITS_PER_CALLEE 120

/* A better argument nearly always makes a better call, so a little past the limit finds the exceptions. */
#define OVERSHOOT 2

#define MAX_ELEMENTS 64

/* From so many arguments on, the best by their scores are hardly ever all right. */
#define ARITY_FOR_NAMESAKES 3

typedef struct {
    const Callee *callee;
    guint index; /* of the callee */
    guint8 choices[MAX_ARGUMENTS];
    guint8 namesakes; /* a bit for each argument that has its parameter's name, and does not vary */
    guint first_free; /* later calls vary only arguments from here on, so that each call has one parent */
    PaperFeatures features;
    double score;
} Call;

static const Expression *argument(const Call *call, guint index) {
    return g_ptr_array_index(call->callee->arguments[index], call->choices[index]);
}

static guint append_elements(Element *elements, guint count, const Expression *part) {
    for (guint i = 0; i < part->elements->len && count < MAX_ELEMENTS; i++)
        elements[count++] = g_array_index(part->elements, Element, i);
    return count;
}

static void call_score(const Ingredients *ingredients, Call *call) {
    const Callee *callee = call->callee;
    Element elements[MAX_ELEMENTS];
    guint count = 0;
    guint64 identity = ((guint64)ingredients->scope->node->start << 32) + call->index;
    elements[count++] = callee->name;
    if (callee->receiver && callee->method->kind != SYMBOL_CONSTRUCTOR)
        count = append_elements(elements, count, callee->receiver);
    for (guint i = 0; i < callee->arity; i++) {
        count = append_elements(elements, count, argument(call, i));
        identity = identity * 1000003 + call->choices[i];
    }
    call->features = context_score(ingredients->context, elements, count);
    call->score = ranking_score(ingredients->ranking, &call->features, identity);
    call->score += ingredients->ranking->per_argument * callee->arity;
}

static Call first_call(const Ingredients *ingredients, const Callee *callee, guint index) {
    Call call = {.callee = callee, .index = index};
    const GPtrArray *names = callee->method->parameter_names;
    if (ingredients->grammar != GRAMMAR_WIDE || callee->arity < ARITY_FOR_NAMESAKES || !names)
        return call;
    for (guint i = 0; i < MIN(callee->arity, names->len); i++) {
        for (guint k = 0; k < MIN(callee->arguments[i]->len, G_MAXUINT8); k++) {
            if (g_str_equal(((const Expression *)callee->arguments[i]->pdata[k])->text, names->pdata[i])) {
                call.choices[i] = k;
                call.namesakes |= 1U << i;
            }
        }
    }
    return call;
}

static int best_callee_first(gconstpointer one, gconstpointer other) {
    double a = ((const Callee *)one)->score;
    double b = ((const Callee *)other)->score;
    return COMPARE(b, a);
}

void calls_prepare(const Ingredients *ingredients, GArray *callees) {
    for (guint i = 0; i < callees->len; i++) {
        Call call = first_call(ingredients, &g_array_index(callees, Callee, i), i);
        call_score(ingredients, &call);
        g_array_index(callees, Callee, i).score = call.score;
    }
    g_array_sort(callees, best_callee_first);
}

/* Means over elements would put `a.f(a, a)` above every sensible call. */
static gboolean repeats_variable(const Call *call) {
    for (guint i = 0; i < call->callee->arity; i++) {
        const Expression *one = argument(call, i);
        if (one->kind == EXPRESSION_LITERAL)
            continue;
        if (call->callee->receiver && g_str_equal(one->text, call->callee->receiver->text))
            return TRUE;
        for (guint k = 0; k < i; k++)
            if (g_str_equal(one->text, argument(call, k)->text))
                return TRUE;
    }
    return FALSE;
}

/* Nobody writes `Math.abs(-1)` for 1. */
static gboolean spells_out_number(const Ingredients *ingredients, const Call *call) {
    const Callee *callee = call->callee;
    for (guint i = 0; i < callee->arity; i++)
        if (argument(call, i)->kind != EXPRESSION_LITERAL || !type_is_numeric(argument(call, i)->type))
            return FALSE;
    const Type *owner = callee->method->owner;
    return ingredients->grammar == GRAMMAR_WIDE && callee->arity > 0 && callee->method->flags & FLAG_STATIC &&
           owner && g_strcmp0(owner->package, "java.lang") == 0 && type_is_primitive(callee->type) &&
           type_is_integral(callee->type);
}

static Expression *call_express(const Call *call) {
    const Callee *callee = call->callee;
    GString *text = g_string_new(callee->receiver ? callee->receiver->text : "");
    if (callee->method->kind == SYMBOL_CONSTRUCTOR)
        g_string_prepend(text, "new ");
    else
        g_string_append(g_string_append(text, callee->receiver ? "." : ""), callee->method->name);
    g_string_append_c(text, '(');
    for (guint i = 0; i < callee->arity; i++)
        g_string_append(g_string_append(text, i ? ", " : ""), argument(call, i)->text);
    g_string_append_c(text, ')');
    Expression *expression = g_new(Expression, 1);
    *expression = (Expression){
        EXPRESSION_CALL, callee->type, callee->method, g_string_free(text, FALSE), call->features,
        call->score,     NULL};
    return expression;
}

/* An equal call goes after those that are there. */
static int best_call_first(gconstpointer one, gconstpointer other, gpointer unused) {
    (void)unused;
    double a = ((const Call *)one)->score;
    double b = ((const Call *)other)->score;
    return COMPARE(b, a);
}

static void enqueue(const Ingredients *ingredients, GSequence *queue, Call call) {
    call_score(ingredients, &call);
    g_sequence_insert_sorted(queue, g_memdup2(&call, sizeof call), best_call_first, NULL);
}

static void enqueue_successors(const Ingredients *ingredients, GSequence *queue, const Call *call) {
    for (guint i = call->first_free; i < call->callee->arity; i++) {
        Call next = *call;
        next.first_free = i;
        if (!(call->namesakes >> i & 1) && ++next.choices[i] < call->callee->arguments[i]->len)
            enqueue(ingredients, queue, next);
    }
}

/* Counts one more call of the callee's name on its receiver, whichever overload, if there is room for it. */
static gboolean take_name(GHashTable *counts, const Callee *callee) {
    gpointer key = GSIZE_TO_POINTER(GPOINTER_TO_SIZE(callee->receiver) * 1000003 +
                                    GPOINTER_TO_SIZE(callee->name.lexeme));
    guint count = GPOINTER_TO_UINT(g_hash_table_lookup(counts, key));
    g_hash_table_insert(counts, key, GUINT_TO_POINTER(count + 1));
    return count < CALLS_PER_NAME;
}

void calls_enumerate(const Ingredients *ingredients, const GArray *callees, const Type *wanted, guint limit,
                     GPtrArray *out) {
    g_autoptr(GSequence) queue = g_sequence_new(g_free);
    g_autofree guint8 *taken = g_new0(guint8, callees->len + 1);
    g_autoptr(GHashTable) by_name = g_hash_table_new(NULL, NULL);
    g_autofree guint8 *visited = g_new0(guint8, callees->len + 1);
    /* Without a model nothing says which calls are worth a look, so all of them are made. */
    guint64 left = ingredients->ranking->order == ORDER_MODEL ? (guint64)limit * OVERSHOOT : G_MAXUINT64;
    for (guint next = 0; left > 0;) {
        GSequenceIter *top = g_sequence_get_begin_iter(queue);
        const Call *best = g_sequence_iter_is_end(top) ? NULL : g_sequence_get(top);
        const Callee *callee = next < callees->len ? &g_array_index(callees, Callee, next) : NULL;
        if (callee && (!best || callee->score > best->score)) {
            if (!wanted || (callee_gives(callee, wanted) && type_is_meant_as(callee->type, wanted)))
                enqueue(ingredients, queue, first_call(ingredients, callee, next));
            next++;
            continue;
        }
        if (!best)
            return;
        Call call = *best;
        g_sequence_remove(top);
        if (taken[call.index] == CALLS_BY_ARITY(call.callee->arity) ||
            visited[call.index] == VISITS_PER_CALLEE)
            continue;
        visited[call.index]++;
        enqueue_successors(ingredients, queue, &call);
        if (repeats_variable(&call) || spells_out_number(ingredients, &call) ||
            !take_name(by_name, call.callee))
            continue;
        taken[call.index]++;
        left--;
        g_ptr_array_add(out, call_express(&call));
    }
}
