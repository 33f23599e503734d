/* Fills callees with arguments, best first. A method of k parameters has n^k forms, so the product is never
 * built: a form is scored only once a better one has been taken. */
#pragma once

#include "generate/ingredients/callees.h"

/* Scores the first form of each Callee in the array, and sorts by it. */
void calls_prepare(const Ingredients *ingredients, GArray *callees);

/* Appends to `out`, which must own them, about the best `limit` calls of those prepared callees whose result
 * `wanted` accepts; of all if it is NULL, and of those with an effect if it is void. */
void calls_enumerate(const Ingredients *ingredients, const GArray *callees, const Type *wanted, guint limit,
                     GPtrArray *out);
