/* Test-equivalence classes: the candidates of a batch that may share a verdict, and the code that finds out.
 */
#pragma once

#include "patch/candidate.h"
#include "validate/verdict.h"

typedef struct EquivalenceClasses EquivalenceClasses;

EquivalenceClasses *equivalence_classes_new(const Candidate *const *candidates, guint count);
void equivalence_classes_free(EquivalenceClasses *classes);

Membership equivalence_classes_of(const EquivalenceClasses *classes, guint index);

/* Appends the text of `source` from `start` to `end`, with the watches of the statements that begin in it,
 * or, if `with_end`, at its end. Calls go through the text in order, and each watch is written once. */
void equivalence_classes_copy(EquivalenceClasses *classes, const Source *source, guint start, guint end,
                              gboolean with_end, GString *out);
