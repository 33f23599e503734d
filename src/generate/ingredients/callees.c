#include "generate/ingredients/callees.h"

#include "generate/ingredients/effects.h"
#include "java/flow.h"

#include <string.h>

/* A generic method is tried with the types of this many of the nearest variables. */
#define TYPE_ARGUMENTS 4

struct Callees {
    const Ingredients *ingredients;
    GHashTable *fitting[2]; /* Type -> its atoms: without null, and with it */
    GHashTable *callable;   /* a list of members -> array of Callee, without receivers */
    GPtrArray *classes;     /* of Expression: each relevant class as a receiver */
    GPtrArray *type_arguments;
    GHashTable *familiar; /* for the baseline: the names and arguments of the method's calls */
};

gboolean method_is_callable(const Symbol *method, const Node *node) {
    for (guint i = 0; i < method->thrown->len; i++)
        if (!flow_may_throw(node, g_ptr_array_index(method->thrown, i)))
            return FALSE;
    return !symbol_is_unsafe(method);
}

gboolean callee_gives(const Callee *callee, const Type *wanted) {
    if (wanted && wanted->kind == TYPE_VOID)
        return callee->has_effect;
    return wanted && type_accepts(wanted, callee->type) && !(callee->is_erased && wanted->arguments->len > 0);
}

gboolean null_is_ambiguous(const GPtrArray *overloads, const Symbol *method, guint index) {
    const Type *own = symbol_parameter(method, index, FALSE);
    for (guint i = 0; i < overloads->len; i++) {
        const Symbol *other = g_ptr_array_index(overloads, i);
        if (other->name != method->name || other->parameters->len != method->parameters->len)
            continue;
        const Type *rival = symbol_parameter(other, index, FALSE);
        if (rival != own && type_is_reference(rival))
            return TRUE;
    }
    return FALSE;
}

static GHashTable *find_familiar(const Node *method) {
    GHashTable *familiar = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    FOR_EACH_WITHIN(node, method) {
        if (node->role == ROLE_ARGUMENT || node->role == ROLE_NAME)
            g_hash_table_add(familiar, node_text(node));
        if (node->kind == NODE_NEW && node->type && node->type->class_name)
            g_hash_table_add(familiar, g_strdup(node->type->class_name));
    }
    return familiar;
}

static gboolean is_allowed(const Callees *callees, const char *text) {
    return !callees->familiar || (text && g_hash_table_contains(callees->familiar, text));
}

static void add_type_argument(Callees *callees, const Type *type) {
    if (type && (type->kind == TYPE_WILDCARD || type->kind == TYPE_ARRAY))
        type = type->element;
    if (type && (type->kind == TYPE_CLASS || type->kind == TYPE_VARIABLE) &&
        callees->type_arguments->len < TYPE_ARGUMENTS &&
        !g_ptr_array_find(callees->type_arguments, type, NULL))
        g_ptr_array_add(callees->type_arguments, (gpointer)type);
}

Callees *callees_new(const Ingredients *ingredients) {
    const Scope *scope = ingredients->scope;
    Callees *callees = g_new0(Callees, 1);
    callees->ingredients = ingredients;
    for (guint i = 0; i < G_N_ELEMENTS(callees->fitting); i++)
        callees->fitting[i] = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref);
    callees->callable = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_array_unref);
    callees->classes = g_ptr_array_new_with_free_func((GDestroyNotify)expression_free);
    callees->type_arguments = g_ptr_array_new();
    if (ingredients->grammar == GRAMMAR_BASELINE)
        callees->familiar = find_familiar(node_member(scope->node));
    for (guint i = 0; i < scope->variables->len; i++) {
        const Type *type = ((const Symbol *)g_ptr_array_index(scope->variables, i))->type;
        add_type_argument(callees,
                          type && type->arguments->len ? g_ptr_array_index(type->arguments, 0) : type);
    }
    return callees;
}

void callees_free(Callees *callees) {
    for (guint i = 0; i < G_N_ELEMENTS(callees->fitting); i++)
        g_hash_table_unref(callees->fitting[i]);
    g_hash_table_unref(callees->callable);
    g_ptr_array_unref(callees->classes);
    g_ptr_array_unref(callees->type_arguments);
    g_clear_pointer(&callees->familiar, g_hash_table_unref);
    g_free(callees);
}

static const GPtrArray *atoms_fitting(Callees *callees, const Type *parameter, gboolean with_null) {
    GPtrArray *fitting = g_hash_table_lookup(callees->fitting[with_null], parameter);
    if (fitting)
        return fitting;
    fitting = g_ptr_array_new();
    const GPtrArray *atoms = callees->ingredients->atoms;
    for (guint i = 0; i < atoms->len; i++) {
        Expression *atom = g_ptr_array_index(atoms, i);
        gboolean is_idle_box = atom->kind == EXPRESSION_LITERAL && type_is_primitive(atom->type) &&
                               type_is_class(parameter, "java.lang.Object");
        if ((with_null || atom->type->kind != TYPE_NULL) && !is_idle_box &&
            type_is_meant_as(atom->type, parameter) && type_fits(atom->type, parameter) &&
            is_allowed(callees, atom->text))
            g_ptr_array_add(fitting, atom);
    }
    g_hash_table_insert(callees->fitting[with_null], (gpointer)parameter, fitting);
    return fitting;
}

static void add_form(Callees *callees, GArray *found, const Type *owner, const GPtrArray *overloads,
                     const Symbol *method, guint arity, gboolean spread) {
    Callee callee = {
        .method = method, .type = method->type, .has_effect = !symbol_is_inert(method), .arity = arity};
    for (guint i = 0; i < arity; i++) {
        gboolean is_equals =
            arity == 1 && g_str_equal(method->name, "equals") && !(method->flags & FLAG_STATIC);
        callee.parameters[i] = symbol_sensible_parameter(method, owner, i, spread);
        if (is_equals && type_is_class(callee.parameters[i], "java.lang.Object"))
            callee.parameters[i] = owner;
        gboolean with_null = !(method->flags & FLAG_VARARGS) && type_is_reference(callee.parameters[i]) &&
                             !null_is_ambiguous(overloads, method, i);
        callee.arguments[i] = atoms_fitting(callees, callee.parameters[i], with_null);
        if (callee.arguments[i]->len == 0)
            return;
    }
    callee.is_erased = callees->ingredients->grammar == GRAMMAR_WIDE && (method->flags & FLAG_GENERIC) &&
                       arity > 0 && method->type->arguments->len == 0;
    callee.name = context_element(callees->ingredients->context, method->name, ELEMENT_NAME);
    g_array_append_val(found, callee);
}

static gboolean has_known_signature(const Symbol *method) {
    return method->type && method->type->kind != TYPE_UNKNOWN && method->parameters->len <= MAX_ARGUMENTS;
}

/* Such as `new Float(a)`, which says no more than `a`. */
static gboolean only_boxes(const Symbol *method) {
    const Type *box = method->owner;
    return box && box->unboxed != box->kind && type_is_primitive(symbol_parameter(method, 0, FALSE)) &&
           (method->kind == SYMBOL_CONSTRUCTOR || g_str_equal(method->name, "valueOf"));
}

/* The erasure of a generic method accepts arguments for which inference would fail. */
static gboolean needs_instance(const Symbol *method) {
    return (method->flags & FLAG_GENERIC) && method->parameters->len > 1;
}

static const GArray *callable_in(Callees *callees, const Type *owner, const GPtrArray *members,
                                 const GPtrArray *overloads) {
    GArray *found = g_hash_table_lookup(callees->callable, members);
    if (found)
        return found;
    found = g_array_new(FALSE, FALSE, sizeof(Callee));
    g_hash_table_insert(callees->callable, (gpointer)members, found);
    for (guint i = 0; i < members->len; i++) {
        const Symbol *method = g_ptr_array_index(members, i);
        if (symbol_is_variable(method) || only_boxes(method) || !has_known_signature(method) ||
            (members == overloads && needs_instance(method)) ||
            !is_allowed(callees,
                        method->kind == SYMBOL_CONSTRUCTOR ? method->owner->class_name : method->name) ||
            !method_is_callable(method, callees->ingredients->scope->node))
            continue;
        guint arity = method->parameters->len;
        add_form(callees, found, owner, overloads, method, arity, FALSE);
        if (method->flags & FLAG_VARARGS) {
            add_form(callees, found, owner, overloads, method, arity - 1, TRUE);
            add_form(callees, found, owner, overloads, method, arity, TRUE);
        }
    }
    return found;
}

typedef enum {
    THROUGH_SCOPE,
    THROUGH_OBJECT,
    THROUGH_CLASS
} Access;

static gboolean is_in_scope(const Scope *scope, const Symbol *method) {
    for (guint i = 0; i < scope->methods->len; i++) {
        const Symbol *own = g_ptr_array_index(scope->methods, i);
        if (own->name == method->name && own->owner == method->owner && own->flags == method->flags)
            return TRUE;
    }
    return FALSE;
}

gboolean class_can_be_created(const Type *type) {
    gboolean is_inner =
        !(type->flags & FLAG_STATIC) && strchr(type->class_name + strlen(type->package) + 1, '.');
    return !(type->flags & (FLAG_ABSTRACT | FLAG_ENUM)) && !is_inner && type->arguments->len == 0;
}

static gboolean is_reached(const Scope *scope, const Symbol *method, const Expression *receiver,
                           Access access) {
    if (method->kind == SYMBOL_CONSTRUCTOR)
        return access == THROUGH_CLASS && class_can_be_created(receiver->type);
    if (access == THROUGH_SCOPE)
        return !(method->flags & FLAG_GENERIC) || is_in_scope(scope, method);
    if (access == THROUGH_OBJECT)
        return !(method->flags & FLAG_STATIC);
    return (method->flags & FLAG_STATIC) && !is_in_scope(scope, method);
}

/* Every class has them, so they would be tried for any text or number. */
static gboolean describes_self(const Symbol *method) {
    return method->parameters->len == 0 &&
           (g_str_equal(method->name, "toString") || g_str_equal(method->name, "hashCode"));
}

static void add_reached(Callees *callees, GArray *out, const GArray *callable, const Expression *receiver,
                        Access access) {
    for (guint i = 0; i < callable->len; i++) {
        Callee callee = g_array_index(callable, Callee, i);
        if (!is_reached(callees->ingredients->scope, callee.method, receiver, access) ||
            (callees->ingredients->grammar == GRAMMAR_WIDE && !receiver && describes_self(callee.method)))
            continue;
        callee.receiver = receiver;
        if (receiver && callee.method->kind == SYMBOL_CONSTRUCTOR) {
            callee.type = receiver->type;
            callee.name =
                context_element(callees->ingredients->context, g_intern_string(receiver->text), ELEMENT_NAME);
        }
        g_array_append_val(out, callee);
    }
}

static gboolean has_generic_method(const GPtrArray *members) {
    for (guint i = 0; i < members->len; i++)
        if (((const Symbol *)g_ptr_array_index(members, i))->flags & FLAG_GENERIC)
            return TRUE;
    return FALSE;
}

static void add_methods(Callees *callees, GArray *out, const Expression *receiver, Access access) {
    const Scope *scope = callees->ingredients->scope;
    const Type *type = receiver ? receiver->type : scope->self;
    const GPtrArray *members = receiver ? type_members(type, scope->self) : scope->methods;
    add_reached(callees, out, callable_in(callees, type, members, members), receiver, access);
    for (guint i = 0; i < callees->type_arguments->len && has_generic_method(members); i++) {
        const GPtrArray *instances =
            type_instances(type, scope->self, g_ptr_array_index(callees->type_arguments, i));
        add_reached(callees, out, callable_in(callees, type, instances, members), receiver, access);
    }
}

GArray *callees_of(Callees *callees, const Expression *receiver) {
    GArray *found = g_array_new(FALSE, FALSE, sizeof(Callee));
    add_methods(callees, found, receiver, THROUGH_OBJECT);
    return found;
}

GArray *callees_find(Callees *callees) {
    const Ingredients *ingredients = callees->ingredients;
    GArray *found = g_array_new(FALSE, FALSE, sizeof(Callee));
    add_methods(callees, found, NULL, THROUGH_SCOPE);
    for (guint i = 0; i < ingredients->atoms->len; i++) {
        const Expression *atom = g_ptr_array_index(ingredients->atoms, i);
        if (atom->kind == EXPRESSION_VARIABLE && atom->symbol)
            add_methods(callees, found, atom, THROUGH_OBJECT);
    }
    for (guint i = 0; i < ingredients->classes->len; i++) {
        const Type *type = g_ptr_array_index(ingredients->classes, i);
        Expression *name = ingredients_express(ingredients, EXPRESSION_VARIABLE, type,
                                               unit_spell_class(ingredients->scope->node->unit, type));
        for (guint k = 0; k < name->elements->len; k++)
            g_array_index(name->elements, Element, k).kind = ELEMENT_QUALIFIER;
        g_ptr_array_add(callees->classes, name);
        add_methods(callees, found, name, THROUGH_CLASS);
    }
    return found;
}
