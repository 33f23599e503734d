/* How easily the tests are satisfied at a statement: the share of its likeliest candidates that pass them. */
#pragma once

#include "search/agenda.h"
#include "validate/validator.h"

typedef struct Leniency Leniency;

/* Borrows both. Without a validator, only the verdicts that are noted count. */
Leniency *leniency_new(const Agenda *agenda, Validator *validator);
void leniency_free(Leniency *leniency);

void leniency_note(Leniency *leniency, const Judgement *judgement);

/* Counts the rest of the sample of the candidate's statement, and those of them that pass. The ones that have
 * no verdict yet are judged now, ahead of all other work, if there is time. */
gboolean leniency_measure(Leniency *leniency, const Candidate *candidate, guint *others, guint *passed,
                          GError **error);
