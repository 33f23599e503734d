/* Code from elsewhere in the file that could also stand at one place. */
#pragma once

#include "java/scope.h"

typedef struct {
    const Node *node;
    const char *absent; /* a local of the donor that the place does not have, or NULL */
    const char *stand_in;
} Donor;

/* A new array of Donor, each text once: the compound expressions and short statements that need only what
 * `scope` has, nearest first, and then those that lack one local, for which another of its type stands in. */
GPtrArray *donors_find(const Scope *scope);

/* Takes source of the donor's node, and gives it with the stand-in in place; for g_free. */
char *donor_adapt(const Donor *donor, char *code);
