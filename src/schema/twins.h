/* The same edit at several places: code that was copied has its fault copied too. */
#pragma once

#include "schema/candidate.h"

typedef struct Twins Twins;

/* `locations` is the array of every Location that an edit may spread to; borrowed. */
Twins *twins_new(const GPtrArray *locations);
void twins_free(Twins *twins);

/* A new candidate that also makes the edit wherever else in the file the same code stands; NULL if there is
 * no such place, or if it was given out before. */
Candidate *twins_spread(Twins *twins, const Candidate *candidate);
