/* How well a candidate answers the way in which the tests fail. */
#pragma once

#include "schema/candidate.h"
#include "suite/suite.h"

typedef struct Symptoms Symptoms;

Symptoms *symptoms_new(const Suite *suite, gboolean awaits_exception);
void symptoms_free(Symptoms *symptoms);

/* What to add to the logarithm of the candidate's chance. */
double symptoms_weigh(const Symptoms *symptoms, const Candidate *candidate);
