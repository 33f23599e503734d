/* One rewrite that has the new clauses of several. */
#pragma once

#include "patch/candidate.h"

/* Whether it changes a boolean expression, or adds an `if`. */
gboolean rewrite_is_of_condition(const Rewrite *rewrite);

typedef struct {
    guint start, end;     /* in the rewrite's text */
    gboolean is_conjunct; /* it is joined to the old condition by && */
} NewClause;

/* FALSE unless the rewrite joins one clause to a condition, or adds an `if`. */
gboolean rewrite_new_clause(const Rewrite *rewrite, NewClause *clause);

/* If they differ only in one new clause: new text for any of them, which has all the clauses with `op`, && or
 * ||, between them. Otherwise NULL. */
char *clauses_join(const Rewrite *const *rewrites, guint count, const char *op);

/* If `second` adds a clause to a condition in which `first` changes something: new text for `second`, which
 * does both. Otherwise NULL. */
char *clause_add_to_changed(const Candidate *first, const Rewrite *second);
