#pragma once

typedef enum {
    VERDICT_NONE, /* not judged yet */
    VERDICT_DOES_NOT_COMPILE,
    VERDICT_STILL_FAILS, /* a failing test still fails, never ends or kills its JVM */
    VERDICT_BREAKS_TEST, /* the failing tests pass, but another no longer does */
    VERDICT_PLAUSIBLE,
} Verdict;

/* As in JSON, such as "still_fails". */
const char *verdict_name(Verdict verdict);

/* A hash of how a plausible candidate changes the loop turns and calls of the passing tests that reach it. */
typedef unsigned long Effect;

/* How a candidate is compared with others during a run; all 0 if it is not. */
typedef struct {
    int group; /* candidates of one group behave alike for as long as their probes give the same values */
    int post;  /* the argument of the Peers.$watch call before their statement */
    int probe; /* the case there that evaluates its expression */
} Peerage;
