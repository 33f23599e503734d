/* A strategy says in which order candidates are tried, and which of the plausible ones are the answer. */
#pragma once

#include "report/result.h"
#include "search/space.h"

struct Strategy {
    gboolean uses_scorer;    /* and so the failing tests, the weights and the model of edits */
    gboolean stops_at_first; /* nothing that comes after a plausible candidate can displace it */

    /* Puts the space's locations in order, and sets its limits. */
    void (*prepare)(SearchSpace *space);

    /* Sets the priorities of a location's candidates, sorts them by that, and drops those that are not to be
     * tried. `earlier` were given before them. */
    void (*prioritise)(const SearchSpace *space, GPtrArray *candidates, guint64 earlier);

    /* A waiting candidate of at least this priority goes before all at this location. */
    double (*bound)(const SearchSpace *space, const Location *location);

    /* From 0 to 1: how likely a candidate is before it is run. */
    double (*chance)(const Candidate *candidate);

    /* Sets the `weight` and `equivalence_key` of a plausible candidate, which has that effect on the tests.
     */
    gboolean (*assess)(const SearchSpace *space, Candidate *candidate, Effect effect, GError **error);

    /* What is reported of an assessed candidate, beside its edits and its code. */
    void (*describe)(const SearchSpace *space, const Candidate *candidate, Patch *patch);

    /* Gives the patches and guesses their scores, and keeps the rivals that count. The arrays may move. */
    void (*conclude)(const Method *method, Result *result);
};

/* Likeliest first over all locations, by the scorer. */
extern const Strategy BEST_FIRST;

/* The paper's: location by location and schema by schema, to the first plausible patch. */
extern const Strategy IN_ORDER;
