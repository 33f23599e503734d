/* The values of a type that people write without finding them nearby: empty ones, and its own constants. */
#pragma once

#include "generate/ingredients/ingredients.h"

/* A new array that owns its Expressions, the empty ones first. Some need a type to be inferred, so they can
 * only be returned, assigned or passed. */
GPtrArray *usual_values_of(const Ingredients *ingredients, const Type *type);
