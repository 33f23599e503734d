/* Diffs from outside as a source of patches. */
#pragma once

#include "generate/sources.h"

/* Whether one of the diff's edits is in or beside the location's statement. */
gboolean outside_touches(const GArray *diff, const Location *location);

/* Whether no other source makes it. */
gboolean candidate_is_only_outside(const Candidate *candidate);

/* The scored candidate of a diff that touches no location. */
Candidate *outside_without_location(const Scorer *scorer, const GArray *diff);
