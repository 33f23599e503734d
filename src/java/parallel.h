/* Statements that do the same with other names, as for x and then for y. */
#pragma once

#include "java/unit.h"

#define MOST_RENAMES 3

typedef struct {
    const Node *statement;
    guint count;
    const char *from[MOST_RENAMES]; /* interned names and literals of the original */
    const char *to[MOST_RENAMES];
} Parallel;

/* A new array of Parallel: the other statements of its member that have its tokens, but for a few names or
 * literals that are each replaced throughout. */
GArray *parallels_of(const Node *statement);

/* The code with the parallel's names, for g_free. */
char *parallel_rename(const Parallel *parallel, const char *code);
