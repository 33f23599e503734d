/* Code that treats one property, written once more for another: `copy.b = b` beside `copy.a = a`. */
#pragma once

#include "java/scope.h"

/* A new array of strings: `code`, the source of `node`, for each like property that its method leaves out.
 * It is empty unless the node names one property twice, as a field or by its accessors. */
GPtrArray *analogies_of(const Scope *scope, const Node *node, const char *code);
