/* What experiments at a statement did to a failing test. */
#pragma once

#include <glib.h>

/* From the least telling to the most. */
typedef enum {
    RESPONSE_UNKNOWN, /* no experiment was made */
    RESPONSE_NONE,    /* the test fails just as before */
    RESPONSE_BREAKS,  /* it fails earlier, or in an unrelated way */
    RESPONSE_CHANGES, /* it fails at the same place, with another value */
    RESPONSE_GETS_FURTHER,
    RESPONSE_PASSES,
} Response;

/* What is altered. */
typedef enum {
    LEVER_DECISION,
    LEVER_SKIP, /* whether the statement runs */
    LEVER_VALUE,
    LEVER_COUNT,
} Lever;

typedef struct {
    guint test;                     /* its index */
    Response by_lever[LEVER_COUNT]; /* the best of each */
} Finding;

static inline Response finding_best(const Finding *finding) {
    Response best = RESPONSE_UNKNOWN;
    for (Lever lever = 0; lever < LEVER_COUNT; lever++)
        best = MAX(best, finding->by_lever[lever]);
    return best;
}
