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

/* How long a candidate may run, from 0 up. Each level allows about 16 times as much as the one before. */
typedef unsigned Patience;
#define PATIENCE_MOST 3

/* A hash of how a plausible candidate changes the loop turns and calls of the passing tests that reach it. */
typedef unsigned long Effect;

/* A candidate's place in a test-equivalence class, whose members one run compares; all 0 if it has none. */
typedef struct {
    int number; /* the members of one class behave alike for as long as their watches give the same values */
    int point;  /* the argument of the Watches.$watch call before their statement */
    int watch;  /* the case there that evaluates its expression */
} Membership;
