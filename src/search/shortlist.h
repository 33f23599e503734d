/* The plausible candidates, ranked, and their confirmation by the plain validator. */
#pragma once

#include "report/result.h"
#include "search/preset.h"
#include "validate/validator.h"

typedef struct Shortlist Shortlist;

/* `wanted` is the number of patches to report. */
Shortlist *shortlist_new(const Preset *preset, const Suite *suite, guint wanted);
void shortlist_free(Shortlist *shortlist);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Shortlist, shortlist_free)

/* Takes the judgement's candidate. `is_confirmed` if it needs no confirmation. */
void shortlist_add(Shortlist *shortlist, const Judgement *judgement, gboolean is_confirmed);

/* Call it after additions and before the rest. */
void shortlist_sort(Shortlist *shortlist);

/* Whether it has enough patches that nothing with a priority of `frontier` or less can rival. */
gboolean shortlist_is_settled(const Shortlist *shortlist, double frontier);

/* Confirms the best candidate that is wanted and not yet confirmed, and drops it if it fails. Sets `verdict`
 * to VERDICT_NONE if there is none, or if time ran out. */
gboolean shortlist_confirm_next(Shortlist *shortlist, Deadline deadline, Verdict *verdict,
                                const Test **culprit, GError **error);

guint shortlist_count_confirmed(const Shortlist *shortlist);

/* Appends the confirmed ones to the result's patches, best first, and the next ones to its rivals. */
void shortlist_report(const Shortlist *shortlist, Result *result);
