/* A call keeps its arguments or its receiver, and all the rest of it changes. */
#include "generate/ingredients/callees.h"
#include "generate/schemas/schema.h"
#include "generate/site/overload.h"

#include <string.h>

#define CALLEES 20
#define LINKS 20

/* The text from the first argument to the end. */
static char *arguments_of(const Node *call) {
    const Node *first = node_child(call, ROLE_ARGUMENT);
    return g_strndup(call->unit->source->text + first->start, call->end - first->start);
}

static void call_instead(Site *site, const char *form, const Node *call, const char *head) {
    g_autofree char *arguments = arguments_of(call);
    g_autofree char *text = g_strconcat(head, "(", arguments, NULL);
    g_autofree char *scored = g_strconcat(head, "()", NULL);
    site_replace(site, form, call, text, BINDS_PRIMARY, scored);
}

/* A method that takes any objects would fit every call. */
static gboolean takes_arguments(const Callee *callee, const Node *call) {
    guint count = 0;
    gboolean is_particular = FALSE;
    for (const Node *argument = node_child(call, ROLE_ARGUMENT); argument; argument = node_next(argument)) {
        const Type *wanted = count < callee->arity ? callee->parameters[count++] : NULL;
        if (!wanted || argument->kind >= NODE_LAMBDA || !type_fits(argument->type, wanted) ||
            argument->type->kind == TYPE_NULL || !type_is_meant_as(argument->type, wanted) ||
            (callee->receiver && node_text_is(argument, callee->receiver->text)))
            return FALSE;
        is_particular |= !type_is_class(wanted, "java.lang.Object");
    }
    return is_particular;
}

static gboolean gives_result(const Callee *callee, const Node *call) {
    if (!hole_is_value(call))
        return callee->has_effect;
    return callee_gives(callee, hole_type(call)) && hole_takes(call, callee->type) &&
           (callee->type == call->type || !type_is_class(hole_type(call), "java.lang.Object"));
}

static void change_callee(Site *site, const Node *call) {
    const GArray *callees = pool_callees(site_pool(site, call));
    guint count = node_count_children(call, ROLE_ARGUMENT);
    for (guint i = 0, room = CALLEES; i < callees->len && room > 0; i++) {
        const Callee *callee = &g_array_index(callees, Callee, i);
        if (callee->arity != count || !gives_result(callee, call) || !takes_arguments(callee, call) ||
            !site_keeps_catches(call, callee->method))
            continue;
        const char *receiver = callee->receiver ? callee->receiver->text : NULL;
        g_autofree char *head = callee->method->kind == SYMBOL_CONSTRUCTOR
                                    ? g_strconcat("new ", receiver, NULL)
                                : receiver ? g_strjoin(".", receiver, callee->method->name, NULL)
                                           : g_strdup(callee->method->name);
        call_instead(site, "same-arguments", call, head);
        room--;
    }
}

static void parse_otherwise(Site *site, const Node *call) {
    static const char *const PARSERS[][2] = {
        {"int", "Integer.parseInt"}, {"long", "Long.parseLong"}, {"double", "Double.parseDouble"}};
    if (!g_str_has_prefix(call->symbol->name, "parse") || !type_is_numeric(call->symbol->owner) ||
        !hole_is_value(call))
        return;
    for (gsize i = 0; i < G_N_ELEMENTS(PARSERS); i++) {
        const Type *type = analysis_type(call->unit->analysis, PARSERS[i][0]);
        if ((type_is_integral(type) || call->symbol->parameters->len == 1) &&
            (type_fits(type, hole_type(call)) ||
             (call->role == ROLE_ARGUMENT && has_overload_for(call, type, site_scope(site, call)->self))))
            call_instead(site, "parser", call, PARSERS[i][1]);
    }
}

/* The pool has calls on variables only, and so none for the end of a chain. */
static void change_link(Site *site, const Node *call, const Node *receiver) {
    if (!hole_is_value(call) || !hole_type(call) || !hole_is_value(receiver) || receiver->kind != NODE_CALL)
        return;
    guint room = LINKS;
    FOR_EACH_IN(const Expression, other, pool_links(site_pool(site, call), receiver, hole_type(call)))
        if (hole_takes(call, other->type) && site_keeps_catches(call, other->symbol) && room > 0 && room--)
            site_put(site, "link", call, other);
}

static gboolean has_same_signature(const Symbol *one, const Symbol *other) {
    if (other->kind != SYMBOL_METHOD || one->type != other->type ||
        ((one->flags ^ other->flags) & FLAG_STATIC) || one->parameters->len != other->parameters->len ||
        other->thrown->len > one->thrown->len)
        return FALSE;
    return one->parameters->len == 0 || memcmp(one->parameters->pdata, other->parameters->pdata,
                                               one->parameters->len * sizeof(gpointer)) == 0;
}

static void change_reference(Site *site, const Node *reference) {
    const Node *receiver = node_child(reference, ROLE_RECEIVER);
    if (!receiver)
        return;
    const Unit *unit = reference->unit;
    const char *name = unit->lexemes[unit_token_at(unit, reference->end) - 1];
    const GPtrArray *members = type_members(receiver->type, site_scope(site, reference)->self);
    FOR_EACH_IN(const Symbol, old, members) {
        if (old->name != name || old->kind != SYMBOL_METHOD)
            continue;
        FOR_EACH_IN(const Symbol, other, members) {
            if (!has_same_signature(old, other) || !method_is_callable(other, reference))
                continue;
            Edit edit = {unit->source, reference->end - strlen(name), reference->end, g_strdup(other->name)};
            site_propose(site, "reference", (Rewrite){REWRITE_REPLACE, reference, edit}, other->name);
        }
        return;
    }
}

void propose_change_callee(Site *site) {
    FOR_EACH_IN(const Node, node, site->nodes) {
        if (node->kind == NODE_METHOD_REFERENCE)
            change_reference(site, node);
        if ((node->kind != NODE_CALL && node->kind != NODE_NEW) || !node->symbol ||
            node_is_constructor_call(node) || node_is_enum_constant(node) || node_child(node, ROLE_BODY))
            continue;
        if (node_child(node, ROLE_ARGUMENT)) {
            parse_otherwise(site, node);
            change_callee(site, node);
        }
        if (node->kind == NODE_CALL && node[1].role == ROLE_RECEIVER)
            change_link(site, node, node + 1);
    }
}
