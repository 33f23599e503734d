/* Records at which visits of passing tests a new clause would take effect, without letting it. Conditions of
 * several clauses can then be tried on those values, and need not be compiled. */
#pragma once

#include "java/compiler.h"
#include "patch/near_miss.h"
#include "suite/suite.h"

/* Sets the `values` of each NearMiss in `misses` that adds a clause, unless a test then fails or the deadline
 * comes first. Those at one location get theirs from the same tests. Uses the compiler's channel 1. */
gboolean clause_values_record(const Suite *suite, Compiler *compiler, const GPtrArray *misses,
                              Deadline deadline, GError **error);
