/* The search space for some failing tests: locations, evidence, scorer and sources, put together as a preset
 * says. repair, check, locate and explain all start from one. */
#pragma once

#include "generate/sources.h"
#include "score/confidence.h"
#include "search/preset.h"
#include "validate/verdict.h"

/* How unlikely a candidate may be. */
typedef enum {
    REACH_LIKELY,
    REACH_LONG_SHOTS,
    REACH_ALL, /* even one that cannot be the fix; for listing and checking */
} Reach;

typedef struct {
    const Preset *preset;
    const Models *models;
    guint32 seed;
    Reach reach;
} Method;

typedef struct {
    double least; /* below this score nothing is tried or reported */
    Confidence confidence;
    double most_gain; /* of a weight over its priority */
} Limits;

typedef struct {
    const Strategy *strategy;
    Reach reach;
    GPtrArray *locations; /* in the strategy's order */
    Evidence *evidence;
    Scorer scorer;
    Selection selection;
    SourceInput sources;
    Limits limits;
} SearchSpace;

/* Borrows its arguments, and reorders `locations`. `report` and `change` may be NULL. */
SearchSpace *search_space_new(const Method *method, const Suite *suite, GPtrArray *locations,
                              const BugReport *report, const RecentChange *change);
void search_space_free(SearchSpace *space);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SearchSpace, search_space_free)

/* Has the strategy assess a plausible candidate, unless it has. */
gboolean search_space_assess(const SearchSpace *space, Candidate *candidate, Effect effect, GError **error);

/* A new object: by name, what each feature of the location and of the candidate adds to the score. Either may
 * be NULL. It is empty if the strategy has no use for the scorer. */
json_t *search_space_explain(const SearchSpace *space, const Location *location, const Candidate *candidate);
