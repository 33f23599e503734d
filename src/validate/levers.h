/* The places of a statement at which an experiment can alter a run. */
#pragma once

#include "patch/candidate.h"

typedef struct {
    Lever lever;
    Candidate *reporter; /* passes the value through Trace.$saw, where a twist alters it */
} LeverPoint;

/* A new array of LeverPoint that owns their reporters. */
GArray *lever_points_of(const Location *location);
