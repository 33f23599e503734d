/* What code at one place can name without a qualifier (JLS 6.3, 6.4). */
#pragma once

#include "java/analysis.h"

typedef struct {
    const Node *node;
    const Type *self; /* the innermost class */
    gboolean has_this;
    GPtrArray *variables; /* of Symbol, readable here: locals from the nearest outwards, then fields */
    GPtrArray *hidden;    /* of Symbol: the class's own fields that need `this.`, as a local has their name */
    GPtrArray *methods;   /* of Symbol */
} Scope;

/* The scope in which `node`, a statement or an expression, begins. NULL if its class has no type. */
Scope *scope_at(const Node *node);

/* The same with the local that `statement` declares and sets, if it does. */
Scope *scope_after(const Node *statement);

void scope_free(Scope *scope);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Scope, scope_free)

/* The outermost node around `node`, up to `statement`, that has the same scope. */
const Node *scope_anchor(const Node *node, const Node *statement);
