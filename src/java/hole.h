/* What may stand in the place of an expression: its type, and how tightly it must bind. */
#pragma once

#include "java/node.h"

/* How tightly an expression binds (JLS 15), loosest first. */
typedef enum {
    BINDS_ASSIGNMENT,
    BINDS_CONDITIONAL,
    BINDS_OR,
    BINDS_AND,
    BINDS_BIT_OR,
    BINDS_BIT_XOR,
    BINDS_BIT_AND,
    BINDS_EQUALITY,
    BINDS_RELATION,
    BINDS_SHIFT,
    BINDS_SUM,
    BINDS_PRODUCT,
    BINDS_UNARY,
    BINDS_PRIMARY,
} Binding;

Binding operator_binding(const char *op);
Binding node_binding(const Node *node);

/* Its source, in parentheses if it binds more loosely than `least`. For g_free. */
char *node_operand_text(const Node *node, Binding least);

/* The loosest expression that can replace `node` without parentheses. */
Binding hole_binding(const Node *node);

/* Whether `node` is a value that is read, so that another value could replace it. */
gboolean hole_is_value(const Node *node);

/* Whether its value is returned, assigned or passed. */
gboolean hole_is_handed_on(const Node *node);

/* The type to which a replacement of `node` must be assignable; NULL if it is not known. */
const Type *hole_type(const Node *node);

/* Whether a value of that type may replace `node`, so far as hole_type does not say. */
gboolean hole_takes(const Node *node, const Type *type);

/* The type whose members `call` chooses from: its receiver's, or the class that it creates or stands in. */
const Type *call_receiver_type(const Node *call);

/* Whether `method` takes the arguments that `call` has. */
gboolean call_arguments_fit(const Node *call, const Symbol *method);

/* The type that a `return` at `node` gives; NULL in a lambda. */
const Type *node_result_type(const Node *node);
