/* Operations that do nothing, and that a person would leave out. */
#pragma once

#include "java/node.h"

/* Whether `text` in the place of `operand` leaves `op` nothing to do, as in `i + 0` or `i * 1`. */
gboolean operand_is_idle(const Node *operand, const char *text, const char *op);

/* The same for the operands that `operation` has, with `op` for its own operator. */
gboolean operator_is_idle(const Node *operation, const char *op);

/* The other operand, if a concatenation with "" for this one gives the same text without it; or NULL. */
const Node *rest_of_text(const Node *operand);
