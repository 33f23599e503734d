/* Copies of the code that a patch changes. */
#pragma once

#include "patch/candidate.h"

/* A new array of guint, ascending: the other lines of the file that have the code which a single edit
 * replaces. It is empty for an idiom. */
GArray *sibling_lines_left_by(const Candidate *candidate);
