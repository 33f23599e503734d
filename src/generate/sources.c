#include "generate/sources.h"

#include "evidence/revert.h"
#include "features/change.h"

/* A source may build on the candidates of those above it. */
static const PatchSource *const SOURCES[] = {
    &SCHEMA_SOURCE, &SLIP_SOURCE, &OLD_VERSION_SOURCE, &SIBLING_SOURCE, &OUTSIDE_SOURCE, &GROWN_SOURCE,
};

struct Sources {
    const Leads *leads;
    const RecentChange *kept;               /* no candidate may revert all of it; may be NULL */
    gpointer states[G_N_ELEMENTS(SOURCES)]; /* NULL for one that is not open */
};

Sources *sources_open(const SourceInput *input) {
    Sources *sources = g_new0(Sources, 1);
    const RecentChange *change = input->scorer && !input->diffs ? input->scorer->evidence->change : NULL;
    sources->leads = input->leads;
    sources->kept = change && change_has_parts(change) ? change : NULL;
    for (gsize i = 0; i < G_N_ELEMENTS(SOURCES); i++)
        if (SOURCES[i]->is_in_paper || !input->selection->only_paper_schemas)
            sources->states[i] = SOURCES[i]->open(input);
    return sources;
}

void sources_close(Sources *sources) {
    for (gsize i = 0; i < G_N_ELEMENTS(SOURCES); i++)
        if (sources->states[i])
            SOURCES[i]->close(sources->states[i]);
    g_free(sources);
}

/* The search offers a whole revert after all else. */
static void drop_reverts(const RecentChange *change, GPtrArray *found) {
    for (guint i = found->len; i-- > 0;) {
        const Candidate *candidate = found->pdata[i];
        g_autoptr(GArray) edits = features_get(&candidate->features, &UNDO_FEATURES[UNDO_PART]) > 0
                                      ? candidate_edits(candidate)
                                      : NULL;
        if (edits && edits_revert_change(change, edits))
            g_ptr_array_remove_index(found, i);
    }
}

GPtrArray *sources_propose(Sources *sources, const Location *location, GError **error) {
    g_autoptr(GPtrArray) found = candidates_new();
    gboolean needs_singles = !sources->leads || leads_need_singles(sources->leads, location);
    for (gsize i = 0; i < G_N_ELEMENTS(SOURCES); i++)
        if (sources->states[i] && (needs_singles || SOURCES[i] == &GROWN_SOURCE) &&
            !SOURCES[i]->propose(sources->states[i], location, found, error))
            return NULL;
    if (sources->kept)
        drop_reverts(sources->kept, found);
    return g_steal_pointer(&found);
}
