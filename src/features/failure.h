/* How well a candidate answers the way in which the tests fail, and what the bug report says. */
#pragma once

#include "generate/selection.h"
#include "patch/candidate.h"
#include "suite/suite.h"

typedef struct Symptoms Symptoms;

/* Borrows `report`, which may be NULL. */
Symptoms *symptoms_new(const Suite *suite, const Selection *selection, const BugReport *report);
void symptoms_free(Symptoms *symptoms);

/* What to add to the logarithm of the candidate's chance. */
double symptoms_weigh(const Symptoms *symptoms, const Candidate *candidate);
