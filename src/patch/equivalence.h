/* Which patches are one patch in two spellings. */
#pragma once

#include "patch/tree_change.h"

/* A hash of the patched tree. It overlooks needless brackets and braces, which way round a comparison or a
 * commutative operator is written, `a < b + 1` for `a <= b`, a needless qualifier, a plain getter for its
 * field, what a new exception says, in which form a way out is added, and where in its method a new statement
 * stands. */
guint64 equivalence_key(const TreeChange *change, const Candidate *candidate);
