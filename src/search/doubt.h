/* The signs that a plausible candidate only silences a test, and what each takes from its weight. */
#pragma once

#include "report/result.h"
#include "schema/candidate.h"

/* The doubts that its code raises. */
Doubts doubts_of(const Candidate *candidate);

/* Never more than 0. */
double grounds_weigh(const Grounds *grounds);

/* The same for two candidates of one statement that have the same words, whatever their order and brackets
 * and whichever way round a comparison is written. */
guint64 candidate_gist(const Candidate *candidate);
