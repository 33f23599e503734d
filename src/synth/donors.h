/* Code from elsewhere in the file that could also stand at one place. */
#pragma once

#include "java/scope.h"

/* A new array of Node, nearest first and each text once: the compound expressions and short statements that
 * need only what `scope` has. */
GPtrArray *donors_find(const Scope *scope);
