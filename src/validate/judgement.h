#pragma once

#include "patch/near_miss.h"
#include "suite/suite.h"
#include "validate/verdict.h"

/* A candidate and what became of it. */
typedef struct {
    Candidate *candidate;
    Verdict verdict;
    const Test *killing_test; /* the test that rejected it, if one did */
    Effect effect;
    Headway headway;     /* if a failing test still fails, by the fast validator */
    Patience patience;   /* for the caller to set; the validator raises it if it has allowed more */
    gboolean is_stopped; /* its rejection rests on a limit, so more patience may change it */
    gboolean is_shared;  /* it was not run, as another candidate's run showed that it would fail */
    gboolean is_slow;    /* it took a new JVM or the build, as others like it will */
} Judgement;

/* How far it got with the failing tests, whatever its verdict. */
static inline Headway judgement_headway(const Judgement *judgement) {
    return judgement->verdict == VERDICT_BREAKS_TEST || judgement->verdict == VERDICT_PLAUSIBLE
               ? HEADWAY_ALL_TESTS
               : judgement->headway;
}

static inline Judgement *judgement_at(const GPtrArray *judgements, guint index) {
    return g_ptr_array_index(judgements, index);
}
