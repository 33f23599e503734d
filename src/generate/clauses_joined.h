/* One rewrite that has the new clauses of two. */
#pragma once

#include "patch/candidate.h"

/* Whether it changes a boolean expression, or adds an `if`. */
gboolean rewrite_is_of_condition(const Rewrite *rewrite);

/* If the two differ only in one new clause: new text for `second`, which has both clauses with `op`, && or
 * ||, between them. Otherwise NULL. */
char *clauses_join(const Rewrite *first, const Rewrite *second, const char *op);

/* If `second` adds a clause to a condition in which `first` changes something: new text for `second`, which
 * does both. Otherwise NULL. */
char *clause_add_to_changed(const Candidate *first, const Rewrite *second);
