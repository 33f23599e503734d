#include "generate/sources.h"

/* A source may build on the candidates of those above it. */
static const PatchSource *const SOURCES[] = {
    &SCHEMA_SOURCE,
    &SIBLING_SOURCE,
    &OUTSIDE_SOURCE,
};

struct Sources {
    gpointer states[G_N_ELEMENTS(SOURCES)]; /* NULL for one that is not open */
};

Sources *sources_open(const SourceInput *input) {
    Sources *sources = g_new0(Sources, 1);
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

GPtrArray *sources_propose(Sources *sources, const Location *location, GError **error) {
    g_autoptr(GPtrArray) found = candidates_new();
    for (gsize i = 0; i < G_N_ELEMENTS(SOURCES); i++)
        if (sources->states[i] && !SOURCES[i]->propose(sources->states[i], location, found, error))
            return NULL;
    return g_steal_pointer(&found);
}
