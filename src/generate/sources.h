/* The sources of patches, behind one interface. */
#pragma once

#include "generate/selection.h"
#include "patch/near_miss.h"
#include "score/scorer.h"

typedef struct {
    const Selection *selection;
    const BugReport *report;    /* may be NULL */
    const Scorer *scorer;       /* NULL in the paper's presets */
    const GPtrArray *locations; /* all of the search's */
    const GPtrArray *diffs;     /* patches from outside, each an array of Edit; may be NULL */
    double least_priority;      /* a source need not make what scores no higher */
    const Leads *leads;         /* NULL but in a second look, which grows patches from them */
} SourceInput;

typedef struct {
    /* Borrows the input. What it gives is passed to the other two; NULL if it has nothing to give. */
    gpointer (*open)(const SourceInput *input);
    /* Appends new Candidates, scored, to `found`, which has those of the earlier sources at this location. */
    gboolean (*propose)(gpointer state, const Location *location, GPtrArray *found, GError **error);
    void (*close)(gpointer state);
    gboolean is_in_paper;
} PatchSource;

extern const PatchSource SCHEMA_SOURCE;
extern const PatchSource SLIP_SOURCE;
extern const PatchSource OLD_VERSION_SOURCE;
extern const PatchSource SIBLING_SOURCE;
extern const PatchSource OUTSIDE_SOURCE;
extern const PatchSource GROWN_SOURCE;

/* Whether GROWN_SOURCE has a use for what the other sources make there. */
gboolean leads_need_singles(const Leads *leads, const Location *location);

/* A new array of those NearMisses whose clauses could be among three that score above `least_priority`. */
GPtrArray *leads_worth_recording(const Leads *leads, const Weights *weights, double least_priority);

typedef struct Sources Sources;

/* Opens each source that the selection allows. Borrows the input. */
Sources *sources_open(const SourceInput *input);
void sources_close(Sources *sources);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Sources, sources_close)

/* A new array that owns its Candidates, source by source. */
GPtrArray *sources_propose(Sources *sources, const Location *location, GError **error);
