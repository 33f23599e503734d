/* The plausible candidates, ranked, and which of them are confirmed. */
#pragma once

#include "report/result.h"
#include "search/space.h"
#include "validate/judgement.h"

typedef struct PlausibleSet PlausibleSet;

/* Borrows the space. `wanted` is the number of patches to report. */
PlausibleSet *plausible_set_new(const SearchSpace *space, guint wanted);
void plausible_set_free(PlausibleSet *set);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlausibleSet, plausible_set_free)

/* Takes the judgement's candidate. `is_confirmed` if it needs no confirmation. */
void plausible_set_add(PlausibleSet *set, const Judgement *judgement, gboolean is_confirmed);

/* Marks the candidate that plausible_set_next gives as confirmed, or drops it. */
void plausible_set_decide_next(PlausibleSet *set, gboolean is_confirmed);

void plausible_set_drop_unconfirmed(PlausibleSet *set);

/* Call it after the changes above, and before the questions below. It assesses only the candidates that may
 * be reported, since each costs a question to javac. */
gboolean plausible_set_rank(PlausibleSet *set, GError **error);

/* No candidate with this priority or less can rival its patches; -INFINITY until it has enough. */
double plausible_set_least_priority(const PlausibleSet *set);

/* The chance that the best is right; 0 if there is none. Only for a strategy with a scorer. */
double plausible_set_best_score(const PlausibleSet *set);

/* The best candidate that is wanted and not yet confirmed; NULL if there is none, or it is only a guess. Sets
 * `patch` to it as it would be reported. */
Candidate *plausible_set_next(const PlausibleSet *set, Patch *patch);

guint plausible_set_count_confirmed(const PlausibleSet *set);

/* Appends the confirmed ones to the result's patches, best first, and the next ones to its rivals. If the
 * best is probably wrong, all go to its guesses. */
void plausible_set_report(const PlausibleSet *set, Result *result);

/* A new array of up to `most` of its candidates, the likeliest, each assessed. Rank the set again after this.
 */
GPtrArray *plausible_set_assess(PlausibleSet *set, guint most, GError **error);
