/* The signs that a plausible candidate only silences a test, and what each takes from its weight. */
#pragma once

#include "patch/candidate.h"
#include "report/result.h"
#include "suite/suite.h"

/* The doubts that its code raises, if so many passing tests run its statement. */
Doubts doubts_of(const Candidate *candidate, guint passing_tests);

Grounds grounds_of(const Candidate *candidate, const Suite *suite);

/* Never more than 0. */
double grounds_weigh(const Grounds *grounds);

/* The same for two candidates of one statement that have the same words, whatever their order and brackets
 * and whichever way round a comparison is written. */
guint64 candidate_equivalence_key(const Candidate *candidate);
