/* The one scorer. A score is the weighted sum of named features, and the logarithm of a chance. */
#pragma once

#include "base/json.h"
#include "evidence/evidence.h"
#include "java/compiler.h"
#include "patch/candidate.h"
#include "score/confidence.h"
#include "score/models.h"

typedef struct {
    const Models *models;
    const Evidence *evidence;
} Scorer;

/* Sets the features and `prior` of each Location, and sorts by that. */
void scorer_rank_locations(const Scorer *scorer, GPtrArray *locations);

/* Adds the features that are known before a run to those that its source gave it, and sets its `priority`. */
void scorer_score(const Scorer *scorer, Candidate *candidate);

/* The same for all that the schemas propose at one location, which the model of edits weighs together. */
void scorer_score_proposals(const Scorer *scorer, GPtrArray *candidates);

/* Gives a scored candidate one more feature. */
void scorer_add(const Scorer *scorer, Candidate *candidate, const Feature *feature, double value);

/* Whether an edit at the location scores more for having this code in it. */
gboolean scorer_favours(const Scorer *scorer, const Location *location, const char *code);

/* No candidate at the location has a higher priority. */
double scorer_bound(const Scorer *scorer, const Location *location);

/* Of a plausible candidate: adds the rest of its features, and sets its `weight` and `equivalence_key`. Asks
 * javac for the tree of the patched file, on the compiler's channel 0. */
gboolean scorer_assess(const Scorer *scorer, Candidate *candidate, GError **error);

/* No candidate's weight is above its priority by more than this. */
double scorer_most_gain(const Scorer *scorer);

/* Adds to `shares`, by name, what each feature contributes to the sum. */
void scorer_explain(const Scorer *scorer, const Features *features, json_t *shares);

/* An assessed candidate, as its confidence needs it. */
Contender scorer_contender(const Candidate *candidate);
