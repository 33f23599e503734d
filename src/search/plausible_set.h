/* The plausible candidates, ranked, and their confirmation by the plain validator. */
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

/* Confirms the best candidate that is wanted and not yet confirmed, and drops it if it fails. Sets `verdict`
 * to VERDICT_NONE if there is none, or if time ran out. */
gboolean plausible_set_confirm_next(PlausibleSet *plausible, Deadline deadline, Verdict *verdict,
                                    const Test **culprit, GError **error);

guint plausible_set_count_confirmed(const PlausibleSet *plausible);

/* Appends the confirmed ones to the result's patches, best first, and the next ones to its rivals. */
void plausible_set_report(const PlausibleSet *plausible, Result *result);
