/* Finds the repair expressions that a developer's change brings in, by their tokens. */
#pragma once

#include "corpus/change.h"

/* Code as its tokens with a space before each and without "this.", for g_free. */
char *code_spelling(const char *code);

/* The spellings of the longest variables, fields and calls whose names are among the changed tokens and that
 * the old ones did not have. `pool` is a set of spellings. A pool keeps only some forms of each method, so a
 * call also counts if the pool has its method and each of its arguments. */
GPtrArray *used_expressions(const Change *change, GHashTable *pool);
