/* What the model of edits makes of the candidates of one location. */
#pragma once

#include "patch/candidate.h"
#include "score/models.h"

/* "schema/form", interned. */
const char *candidate_form_name(const Candidate *candidate);

EditFeatures candidate_edit_features(const Candidate *candidate, const Surroundings *surroundings);

/* For each Candidate, the chance that it is the fix, if its statement is as likely to be faulty as not. For
 * g_free. */
double *edit_chances(const GPtrArray *candidates, const Models *models, ProjectNgrams *project);
