/* Runs the schemas at a location, and selects the best candidates of each. */
#pragma once

#include "generate/selection.h"
#include "patch/candidate.h"
#include "score/scorer.h"

typedef struct Generator Generator;

/* Borrows them. `report` may be NULL. Without a `scorer`, candidates are selected by the selection's ranking.
 */
Generator *generator_new(const Selection *selection, const BugReport *report, const Scorer *scorer);
void generator_free(Generator *generator);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Generator, generator_free)

/* A new array that owns its Candidates: schema by schema, and best first within each. A program that this
 * generator has already given out, however it was reached, is not given again. */
GPtrArray *generator_run(Generator *generator, const Location *location, GError **error);

/* Every distinct candidate that the schemas propose, before any is selected. */
GPtrArray *generator_propose(Generator *generator, const Location *location, GError **error);
