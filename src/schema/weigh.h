/* The default preset's scores: the chance that a candidate is the fix, if its statement is as likely to be
 * faulty as not. */
#pragma once

#include "rank/edit_model.h"
#include "rank/model.h"
#include "schema/candidate.h"

/* "schema/form", interned. */
const char *candidate_form_name(const Candidate *candidate);

Traits candidate_traits(const Candidate *candidate, const Surroundings *surroundings);

/* Sets the score of each Candidate of one location to the logit of that chance. A feature that `model`
 * does without is left out. */
void candidates_weigh(GPtrArray *candidates, const EditModel *edits, const Model *model);
