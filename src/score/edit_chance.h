/* The default preset's scores: the chance that a candidate is the fix, if its statement is as likely to be
 * faulty as not. */
#pragma once

#include "patch/candidate.h"
#include "score/edit_model.h"
#include "score/model.h"

/* "schema/form", interned. */
const char *candidate_form_name(const Candidate *candidate);

EditFeatures candidate_edit_features(const Candidate *candidate, const Surroundings *surroundings);

/* Sets the score of each Candidate of one location to the logit of that chance. A feature that `model`
 * does without is left out. */
void candidates_weigh(GPtrArray *candidates, const EditModel *edits, const Model *model);
