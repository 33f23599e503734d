/* Multi-hunk patches that make the same edit at sibling locations: code that was copied has its fault copied
 * too. */
#pragma once

#include "patch/candidate.h"

typedef struct Siblings Siblings;

/* `locations` is the array of every Location that an edit may be repeated at; borrowed. */
Siblings *siblings_new(const GPtrArray *locations);
void siblings_free(Siblings *siblings);

/* Where sibling locations are sought. */
typedef enum {
    SIBLINGS_IN_STATEMENT, /* each use of the same variable or value */
    SIBLINGS_AT_LOCATIONS, /* the same code at the file's other locations */
    SIBLINGS_IN_FILE,      /* also code that no failing test gets to, as one that stops at the first fault */
    SIBLING_SCOPE_COUNT,
} SiblingScope;

/* Adds to `out` the new Candidates that make the edit at each such place, but for those given out before. */
void siblings_repeat(Siblings *siblings, const Candidate *candidate, SiblingScope reach, GPtrArray *out);
