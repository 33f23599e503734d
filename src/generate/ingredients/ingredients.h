/* The ingredients at one place: the relevant classes, and every repair expression that is not a call. */
#pragma once

#include "generate/ingredients/expression.h"
#include "java/scope.h"

typedef struct {
    Scope *scope;
    Context *context;
    const Ranking *ranking;
    Grammar grammar;
    GPtrArray *classes; /* of Type: the relevant classes, whose static members may be used */
    GPtrArray *atoms;   /* of Expression, best first */
} Ingredients;

/* Takes `scope`; borrows `context` and `ranking`. */
Ingredients *ingredients_new(Scope *scope, Context *context, const Ranking *ranking, Grammar grammar);
void ingredients_free(Ingredients *ingredients);

/* Whether it is a member class of the file that the file never names again. */
gboolean class_is_idle(const Unit *unit, const Type *type);

/* A scored expression for code that is already there or is spelled out; takes `text`. */
Expression *ingredients_express(const Ingredients *ingredients, ExpressionKind kind, const Type *type,
                                char *text);
