/* The pool of repair expressions at one place. It owns every expression and array that it gives out. */
#pragma once

#include "generate/ingredients/ingredients.h"

typedef struct Pool Pool;

/* Takes `scope`, which is of a statement or a part of one; `context` is that of the statement. Each question
 * gets the best `limit` answers (G_MAXUINT for all). NULL if `scope` is. */
Pool *pool_new(Scope *scope, Context *context, const Ranking *ranking, Grammar grammar, guint limit);
void pool_free(Pool *pool);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Pool, pool_free)

/* The ranking knows nothing of the failure, and little of the report. Expressions for which `favours` holds
 * get `limit` places of their own; of a call it is shown the receiver and the name. */
typedef gboolean (*Favours)(gconstpointer data, const char *code);
void pool_favour(Pool *pool, Favours favours, gconstpointer data);

const Ingredients *pool_ingredients(const Pool *pool);

/* Arrays of Expression, best first, of a type that `wanted` accepts; with NULL, of any type. Under a
 * model, atoms and calls each have a limit of their own. */
const GPtrArray *pool_expressions(Pool *pool, const Type *wanted);
const GPtrArray *pool_calls(Pool *pool, const Type *wanted);

/* What usual_values.h gives. */
const GPtrArray *pool_usual_values(Pool *pool, const Type *type);

/* Of Callee, best first. */
const GArray *pool_callees(Pool *pool);

/* The calls that are worth making as a statement. */
const GPtrArray *pool_statements(Pool *pool);

/* The calls that have the existing expression `inner` as their receiver or as an argument. With
 * void for `wanted`, those that are worth making as a statement. */
const GPtrArray *pool_wrappers(Pool *pool, const Node *inner, const Type *wanted);

/* Only those that have it as their receiver. */
const GPtrArray *pool_links(Pool *pool, const Node *inner, const Type *wanted);
