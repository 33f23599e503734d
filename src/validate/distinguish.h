/* Looks for an input on which two plausible patches differ, by running tests with one literal changed. */
#pragma once

#include "java/compiler.h"
#include "suite/suite.h"

/* `patches` holds arrays of Edit, the best first, and `tests` are tried in their order. Gives a new array
 * with an element for each patch: a sentence that says what tells it from the first, or NULL. What goes
 * wrong, or is not done by the deadline, only leaves sentences out. */
GPtrArray *patches_distinguish(const Suite *suite, Compiler *compiler, const GPtrArray *patches,
                               const GPtrArray *tests, Deadline deadline);
