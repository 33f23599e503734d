/* The methods and constructors that can be called at one place, each with the atoms that fit its parameters.
 */
#pragma once

#include "generate/ingredients/ingredients.h"

/* Longer parameter lists have too many forms for a guess to be right. */
#define MAX_ARGUMENTS 8

typedef struct {
    const Symbol *method;
    const Type *type;           /* of the result */
    const Expression *receiver; /* an object, a class, or NULL */
    Element name;
    gboolean has_effect;
    gboolean is_erased; /* its result lacks the type arguments that javac will infer from its arguments */
    guint arity;
    const Type *parameters[MAX_ARGUMENTS];
    const GPtrArray *arguments[MAX_ARGUMENTS]; /* of Expression, best first; never empty */
    double score;                              /* of its first form; calls.c sets it */
} Callee;

typedef struct Callees Callees;

Callees *callees_new(const Ingredients *ingredients);
void callees_free(Callees *callees);

/* A new array of Callee: all that the grammar allows. */
GArray *callees_find(Callees *callees);
/* The same for the methods of one object. */
GArray *callees_of(Callees *callees, const Expression *receiver);

/* Whether its result may stand for `wanted`, or for void whether it is worth calling as a statement. */
gboolean callee_gives(const Callee *callee, const Type *wanted);

/* Whether `method` may be called at `node`: it is safe, and what it throws may be thrown there. */
gboolean method_is_callable(const Symbol *method, const Node *node);

/* Whether `null` as argument `index` would leave javac unable to choose among `overloads` (JLS 15.12.2.5). */
gboolean null_is_ambiguous(const GPtrArray *overloads, const Symbol *method, guint index);

/* Whether `new` and its name alone make an object of the class. */
gboolean class_can_be_created(const Type *type);
