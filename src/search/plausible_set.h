/* The plausible candidates, ranked, and which of them are confirmed. */
#pragma once

#include "report/result.h"
#include "search/preset.h"
#include "validate/validator.h"

typedef struct PlausibleSet PlausibleSet;

/* `wanted` is the number of patches to report. */
PlausibleSet *plausible_set_new(const Preset *preset, const Suite *suite, guint wanted);
void plausible_set_free(PlausibleSet *plausible);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlausibleSet, plausible_set_free)

/* Takes the judgement's candidate. `is_confirmed` if it needs no confirmation. */
void plausible_set_add(PlausibleSet *plausible, const Judgement *judgement, gboolean is_confirmed);

/* Call it after additions and before the rest. */
void plausible_set_sort(PlausibleSet *plausible);

/* Whether it has enough patches that nothing with a priority of `frontier` or less can rival. */
gboolean plausible_set_is_settled(const PlausibleSet *plausible, double frontier);

/* The best candidate that is wanted and not yet confirmed, or NULL. Sets `patch` to it as it would be
 * reported. */
Candidate *plausible_set_next(const PlausibleSet *plausible, Patch *patch);

/* Marks that candidate as confirmed, or drops it. */
void plausible_set_settle_next(PlausibleSet *plausible, gboolean is_confirmed);

void plausible_set_drop_unconfirmed(PlausibleSet *plausible);

guint plausible_set_count_confirmed(const PlausibleSet *plausible);

/* Appends the confirmed ones to the result's patches, best first, and the next ones to its rivals. */
void plausible_set_report(const PlausibleSet *plausible, Result *result);
