#include "synth/calls.h"

#include "base/compare.h"

/* Calls with many arguments have the most words, and the most forms. Unchecked, they crowd out all others. */
#define FORMS_BY_ARITY(arity) ((arity) <= 1 ? 8 : (arity) == 2 ? 4 : 2)

#define FORMS_PER_NAME 8

/* Forms that repeat a variable are passed through on the way to others, up to this many in all. */
#define VISITS_PER_CALLEE 120

/* A better argument nearly always makes a better call, so a little past the limit finds the exceptions. */
#define OVERSHOOT 2

#define MAX_ELEMENTS 64

/* In the wide grammar each argument costs this much of a call's logit: the features are means, and so are
 * blind to how many guesses a call is made of. */
#define ARGUMENT_COST 0.6

typedef struct {
    const Callee *callee;
    guint index; /* of the callee */
    guint8 choices[MAX_ARGUMENTS];
    guint first_free; /* later forms vary only arguments from here on, so that each form has one parent */
    Features features;
    double score;
} Form;

static const Expression *argument(const Form *form, guint index) {
    return g_ptr_array_index(form->callee->arguments[index], form->choices[index]);
}

static guint append_elements(Element *elements, guint count, const Expression *part) {
    for (guint i = 0; i < part->elements->len && count < MAX_ELEMENTS; i++)
        elements[count++] = g_array_index(part->elements, Element, i);
    return count;
}

static void form_score(const Ingredients *ingredients, Form *form) {
    const Callee *callee = form->callee;
    Element elements[MAX_ELEMENTS];
    guint count = 0;
    guint64 identity = ((guint64)ingredients->scope->node->start << 32) + form->index;
    elements[count++] = callee->name;
    if (callee->receiver && callee->method->kind != SYMBOL_CONSTRUCTOR)
        count = append_elements(elements, count, callee->receiver);
    for (guint i = 0; i < callee->arity; i++) {
        count = append_elements(elements, count, argument(form, i));
        identity = identity * 1000003 + form->choices[i];
    }
    form->features = context_score(ingredients->context, elements, count);
    form->score = ranking_score(ingredients->ranking, &form->features, identity);
    if (ingredients->grammar == GRAMMAR_WIDE)
        form->score -= ARGUMENT_COST * callee->arity;
}

static int best_callee_first(gconstpointer one, gconstpointer other) {
    double a = ((const Callee *)one)->score;
    double b = ((const Callee *)other)->score;
    return COMPARE(b, a);
}

void calls_prepare(const Ingredients *ingredients, GArray *callees) {
    for (guint i = 0; i < callees->len; i++) {
        Form form = {.callee = &g_array_index(callees, Callee, i), .index = i};
        form_score(ingredients, &form);
        g_array_index(callees, Callee, i).score = form.score;
    }
    g_array_sort(callees, best_callee_first);
}

/* Means over elements would put `a.f(a, a)` above every sensible call. */
static gboolean repeats_variable(const Form *form) {
    for (guint i = 0; i < form->callee->arity; i++) {
        const Expression *one = argument(form, i);
        if (one->kind == EXPRESSION_LITERAL)
            continue;
        if (form->callee->receiver && g_str_equal(one->text, form->callee->receiver->text))
            return TRUE;
        for (guint k = 0; k < i; k++)
            if (g_str_equal(one->text, argument(form, k)->text))
                return TRUE;
    }
    return FALSE;
}

static Expression *form_express(const Form *form) {
    const Callee *callee = form->callee;
    GString *text = g_string_new(callee->receiver ? callee->receiver->text : "");
    if (callee->method->kind == SYMBOL_CONSTRUCTOR)
        g_string_prepend(text, "new ");
    else
        g_string_append(g_string_append(text, callee->receiver ? "." : ""), callee->method->name);
    g_string_append_c(text, '(');
    for (guint i = 0; i < callee->arity; i++)
        g_string_append(g_string_append(text, i ? ", " : ""), argument(form, i)->text);
    g_string_append_c(text, ')');
    Expression *call = g_new(Expression, 1);
    *call = (Expression){
        EXPRESSION_CALL, callee->type, callee->method, g_string_free(text, FALSE), form->features,
        form->score,     NULL};
    return call;
}

/* An equal form goes after those that are there. */
static int best_form_first(gconstpointer one, gconstpointer other, gpointer unused) {
    (void)unused;
    double a = ((const Form *)one)->score;
    double b = ((const Form *)other)->score;
    return COMPARE(b, a);
}

static void enqueue(const Ingredients *ingredients, GSequence *queue, Form form) {
    form_score(ingredients, &form);
    g_sequence_insert_sorted(queue, g_memdup2(&form, sizeof form), best_form_first, NULL);
}

static void enqueue_successors(const Ingredients *ingredients, GSequence *queue, const Form *form) {
    for (guint i = form->first_free; i < form->callee->arity; i++) {
        Form next = *form;
        next.first_free = i;
        if (++next.choices[i] < form->callee->arguments[i]->len)
            enqueue(ingredients, queue, next);
    }
}

/* Counts one more call of the callee's name on its receiver, whichever overload, if there is room for it. */
static gboolean take_name(GHashTable *counts, const Callee *callee) {
    gpointer key = GSIZE_TO_POINTER(GPOINTER_TO_SIZE(callee->receiver) * 1000003 +
                                    GPOINTER_TO_SIZE(callee->name.lexeme));
    guint count = GPOINTER_TO_UINT(g_hash_table_lookup(counts, key));
    g_hash_table_insert(counts, key, GUINT_TO_POINTER(count + 1));
    return count < FORMS_PER_NAME;
}

void calls_enumerate(const Ingredients *ingredients, const GArray *callees, const Type *wanted, guint limit,
                     GPtrArray *out) {
    g_autoptr(GSequence) queue = g_sequence_new(g_free);
    g_autofree guint8 *taken = g_new0(guint8, callees->len + 1);
    g_autoptr(GHashTable) by_name = g_hash_table_new(NULL, NULL);
    g_autofree guint8 *visited = g_new0(guint8, callees->len + 1);
    /* Without a model nothing says which forms are worth a look, so all of them are made. */
    guint64 left = ingredients->ranking->order == ORDER_MODEL ? (guint64)limit * OVERSHOOT : G_MAXUINT64;
    for (guint next = 0; left > 0;) {
        GSequenceIter *top = g_sequence_get_begin_iter(queue);
        const Form *best = g_sequence_iter_is_end(top) ? NULL : g_sequence_get(top);
        const Callee *callee = next < callees->len ? &g_array_index(callees, Callee, next) : NULL;
        if (callee && (!best || callee->score > best->score)) {
            if (!wanted || (wanted->kind == TYPE_VOID ? callee->has_effect
                                                      : type_accepts(wanted, callee->type) &&
                                                            type_is_meant_as(callee->type, wanted)))
                enqueue(ingredients, queue, (Form){.callee = callee, .index = next});
            next++;
            continue;
        }
        if (!best)
            return;
        Form form = *best;
        g_sequence_remove(top);
        if (taken[form.index] == FORMS_BY_ARITY(form.callee->arity) ||
            visited[form.index] == VISITS_PER_CALLEE)
            continue;
        visited[form.index]++;
        enqueue_successors(ingredients, queue, &form);
        if (repeats_variable(&form) || !take_name(by_name, form.callee))
            continue;
        taken[form.index]++;
        left--;
        g_ptr_array_add(out, form_express(&form));
    }
}
