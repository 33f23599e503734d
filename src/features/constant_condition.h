/* Code that looks as if it asks something, and always gets the same answer. */
#pragma once

#include "java/unit.h"

/* As `a > a`, `0 > 1`, `x && true`, a repeated clause, `equals` of unrelated classes, or a null check of what
 * was dereferenced before. */
gboolean node_cannot_vary(const Node *node);

/* A constant expression, or null. */
gboolean node_is_fixed(const Node *node);

/* The same tokens but for outer brackets, without an assignment among them. Either may be NULL. */
gboolean nodes_are_same(const Node *one, const Node *other);

/* What is compared with null by the operator `op`; NULL if the node is no such comparison. */
const Node *compared_with_null(const Node *node, const char *op);
