/* The same edit at several places: code that was copied has its fault copied too. */
#pragma once

#include "schema/candidate.h"

typedef struct Twins Twins;

/* `locations` is the array of every Location that an edit may spread to; borrowed. */
Twins *twins_new(const GPtrArray *locations);
void twins_free(Twins *twins);

/* How far an edit spreads. */
typedef enum {
    SPREAD_IN_STATEMENT, /* to each use of the same variable or value */
    SPREAD_TO_SUSPECTS,  /* to the same code at the file's other locations */
    SPREAD_IN_FILE,      /* also to code that no failing test gets to, as one that stops at the first fault */
    SPREAD_COUNT,
} Spread;

/* Adds to `out` the new Candidates that make the edit at each such place, but for those given out before. */
void twins_spread(Twins *twins, const Candidate *candidate, Spread spread, GPtrArray *out);
