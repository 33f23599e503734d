/* Edits of an expression that do what a new `if (condition) return value;` before their statement would. */
#pragma once

#include "patch/tree_change.h"

typedef struct {
    const Node *condition; /* in the patched tree, as the next */
    gboolean is_negated;
    const Node *exit; /* the statement that leaves, or the value that is returned */
} AddedExit;

/* By its tokens alone. It holds of all that the next function reads, and of a few more. */
gboolean candidate_may_add_exit(const Candidate *candidate);

/* Reads `return condition ? value : old`, also the other way round, and `if (old || condition) exit`. */
gboolean added_exit_read(const TreeChange *change, const Candidate *candidate, AddedExit *added);
