#include "generate/site/overload.h"

#include "generate/ingredients/callees.h"

#include <string.h>

/* Each new form of this(...) or super(...) costs a compilation of its own. */
#define UNSWITCHABLE_WIDTH 8

/* Each of two new arguments has so many values. */
#define PAIR_WIDTH 4

typedef struct {
    Site *site;
    const Node *call;
    const GPtrArray *members;
    const Symbol *method;
    const Node *arguments[MAX_ARGUMENTS]; /* for `method`; NULL where a new one goes */
} Plan;

gboolean call_could_use(const Node *call, const Symbol *method) {
    const Node *receiver = node_child(call, ROLE_RECEIVER);
    gboolean is_static = (method->flags & FLAG_STATIC) != 0;
    if (method->kind != call->symbol->kind || (receiver && (receiver->kind == NODE_TYPE) != is_static))
        return FALSE;
    if ((receiver && node_text_is(receiver, "super") && (method->flags & FLAG_ABSTRACT)) ||
        (node_is_constructor_call(call) && node_member(call)->symbol == method))
        return FALSE;
    gboolean is_result_right = method->kind == SYMBOL_CONSTRUCTOR || !hole_is_value(call) ||
                               (type_fits(method->type, hole_type(call)) && hole_takes(call, method->type));
    return is_result_right && method_is_callable(method, call) && site_keeps_catches(call, method);
}

/* Where the arguments begin: after the first parenthesis that follows the name or the type. */
static guint arguments_start(const Node *call) {
    const Node *name = node_child(call, call->kind == NODE_NEW ? ROLE_TYPE : ROLE_NAME);
    return g_array_index(call->unit->tokens, Token, unit_token_at(call->unit, name->end)).end;
}

static void propose_text(const Plan *plan, const char *form, const char *added) {
    const Node *call = plan->call;
    const char *source = call->unit->source->text;
    g_autoptr(GString) text = g_string_new_len(source + call->start, arguments_start(call) - call->start);
    for (guint i = 0; i < plan->method->parameters->len; i++) {
        g_autofree char *argument = plan->arguments[i] ? node_text(plan->arguments[i]) : g_strdup(added);
        g_string_append(g_string_append(text, i ? ", " : ""), argument);
    }
    g_string_append_c(text, ')');
    /* To the paper another overload is another call, which is scored as a whole. */
    Site *site = plan->site;
    site_replace(site, form, call, text->str, BINDS_PRIMARY, added && site_is_wide(site) ? added : text->str);
    ((Candidate *)site->proposals->pdata[site->proposals->len - 1])->invents_call =
        added && strchr(added, '(');
}

static void propose_plan(const Plan *plan, const char *form) {
    guint count = plan->method->parameters->len;
    guint open = count;
    for (guint i = 0; i < count; i++) {
        if (!plan->arguments[i])
            open = i;
        else if (!type_fits(plan->arguments[i]->type, symbol_parameter(plan->method, i, FALSE)))
            return;
    }
    if (open == count) {
        propose_text(plan, form, NULL);
        return;
    }
    const Type *wanted = symbol_parameter(plan->method, open, FALSE);
    const GPtrArray *expressions = pool_expressions(site_pool(plan->site, plan->call), wanted);
    guint room = node_is_constructor_call(plan->call) ? UNSWITCHABLE_WIDTH : G_MAXUINT;
    FOR_EACH_IN(const Expression, expression, expressions)
        if (wanted && room > 0 && room-- &&
            (expression->type->kind != TYPE_NULL || !null_is_ambiguous(plan->members, plan->method, open)))
            propose_text(plan, form, expression->text);
    if (site_is_wide(plan->site) && !node_is_constructor_call(plan->call))
        FOR_EACH_IN(const Expression, value, pool_usual_values(site_pool(plan->site, plan->call), wanted))
            propose_text(plan, "usual-argument", value->text);
}

/* Appends to `texts` the best values for one of two new arguments. */
static void add_best(const Plan *plan, guint index, GPtrArray *texts) {
    const Type *wanted = symbol_parameter(plan->method, index, FALSE);
    Pool *pool = site_pool(plan->site, plan->call);
    const GPtrArray *usual = pool_usual_values(pool, wanted);
    if (usual->len > 0)
        g_ptr_array_add(texts, ((const Expression *)usual->pdata[0])->text);
    FOR_EACH_IN(const Expression, value, wanted ? pool_expressions(pool, wanted) : NULL)
        if (texts->len < PAIR_WIDTH && value->type == wanted && value->kind != EXPRESSION_LITERAL)
            g_ptr_array_add(texts, value->text);
}

/* Such as an offset and a length, which come and go together at the end. */
static void propose_two(Plan *plan, const Node *const *old, guint count) {
    guint arity = plan->method->parameters->len;
    for (guint i = 0; i < MIN(arity, count); i++) {
        plan->arguments[i] = old[i];
        if (!old[i] || !type_fits(old[i]->type, symbol_parameter(plan->method, i, FALSE)))
            return;
    }
    if (arity < count) {
        propose_text(plan, "drop-two", NULL);
        return;
    }
    g_autoptr(GPtrArray) firsts = g_ptr_array_new();
    g_autoptr(GPtrArray) seconds = g_ptr_array_new();
    add_best(plan, count, firsts);
    add_best(plan, count + 1, seconds);
    const Node *call = plan->call;
    g_autofree char *head = g_strndup(call->unit->source->text + call->start, call->end - 1 - call->start);
    FOR_EACH_IN(const char, first, firsts)
        FOR_EACH_IN(const char, second, seconds) {
            g_autofree char *added = g_strjoin(", ", first, second, NULL);
            g_autofree char *text = g_strconcat(head, count ? ", " : "", added, ")", NULL);
            if (first != second)
                site_replace(plan->site, "add-two", call, text, BINDS_PRIMARY, added);
        }
}

/* Fills the plan from `old` without element `from` and with `inserted` at `to`; either may be past the end.
 */
static void arrange(Plan *plan, const Node *const *old, guint from, guint to, const Node *inserted) {
    for (guint i = 0, taken = 0; i < plan->method->parameters->len; i++) {
        taken += i != to && taken == from;
        plan->arguments[i] = i == to ? inserted : old[taken++];
    }
}

static void propose_same_arity(Plan *plan, const Node *const *old, guint count) {
    for (guint from = 0; from < count; from++) {
        for (guint to = 0; to < count; to++) {
            arrange(plan, old, from, to, old[from]);
            if (from != to)
                propose_plan(plan, "move-argument");
            if (to > from + 1) {
                arrange(plan, old, from, from, old[to]);
                plan->arguments[to] = old[from];
                propose_plan(plan, "move-argument");
            }
        }
        arrange(plan, old, from, from, NULL);
        if (symbol_parameter(plan->method, from, FALSE) != symbol_parameter(plan->call->symbol, from, FALSE))
            propose_plan(plan, "overload-argument");
    }
}

void propose_overloads(Site *site, const Node *call, const GPtrArray *members) {
    const Node *old[MAX_ARGUMENTS] = {0};
    guint count = node_count_children(call, ROLE_ARGUMENT);
    if (count >= MAX_ARGUMENTS || node_child(call, ROLE_BODY) ||
        (call->kind == NODE_NEW && !node_child(call, ROLE_TYPE)))
        return;
    for (const Node *argument = node_child(call, ROLE_ARGUMENT); argument; argument = node_next(argument))
        old[node_position(argument)] = argument;
    FOR_EACH_IN(const Symbol, method, members) {
        if (method->name != call->symbol->name || !call_could_use(call, method))
            continue;
        Plan plan = {site, call, members, method, {0}};
        guint arity = method->parameters->len;
        for (guint at = 0; (arity == count + 1 || arity + 1 == count) && at < MAX(arity, count); at++) {
            arrange(&plan, old, arity < count ? at : G_MAXUINT, arity > count ? at : G_MAXUINT, NULL);
            propose_plan(&plan, arity > count ? "add-argument" : "drop-argument");
        }
        if (arity == count)
            propose_same_arity(&plan, old, count);
        else if ((arity == count + 2 || arity + 2 == count) && site_is_wide(site) &&
                 !node_is_constructor_call(call) && !node_is_enum_constant(call) &&
                 !(method->flags & FLAG_GENERIC))
            propose_two(&plan, old, count);
    }
}

gboolean has_overload_for(const Node *argument, const Type *type, const Type *from) {
    const Node *call = argument->parent;
    const GPtrArray *members = type_members(call_receiver_type(call), from);
    FOR_EACH_IN(const Symbol, method, members)
        if (call->symbol && method->name == call->symbol->name &&
            method->parameters->len == call->symbol->parameters->len &&
            type_fits(type, symbol_parameter(method, node_position(argument), FALSE)) &&
            (method->type == call->symbol->type || !hole_is_value(call) ||
             type_fits(method->type, hole_type(call))))
            return TRUE;
    return FALSE;
}
