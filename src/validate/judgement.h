#pragma once

#include "patch/candidate.h"
#include "suite/suite.h"
#include "validate/verdict.h"

/* A candidate and what became of it. */
typedef struct {
    Candidate *candidate;
    Verdict verdict;
    const Test *killing_test; /* the test that rejected it, if one did */
    Effect effect;
    gboolean is_favourite; /* for the caller to set: it is likely enough to be given a long run */
    gboolean is_shared;    /* it was not run, as another candidate's run showed that it would fail */
} Judgement;

static inline Judgement *judgement_at(const GPtrArray *judgements, guint index) {
    return g_ptr_array_index(judgements, index);
}
