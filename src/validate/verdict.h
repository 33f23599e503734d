#pragma once

typedef enum {
    VERDICT_NONE, /* not judged yet */
    VERDICT_DOES_NOT_COMPILE,
    VERDICT_STILL_FAILS, /* a failing test still fails, never ends or kills its JVM */
    VERDICT_BREAKS_TEST, /* the failing tests pass, but another no longer does */
    VERDICT_PLAUSIBLE,
} Verdict;
