#include "generate/generate.h"

#include "generate/schemas/schema.h"
#include "generate/sources.h"

struct Generator {
    const Selection *selection;
    const Scorer *scorer;
    Vocabulary *vocabulary;
    GHashTable *programs; /* the digests given out, as pointers */
};

G_STATIC_ASSERT(sizeof(gpointer) == sizeof(guint64));

Generator *generator_new(const Selection *selection, const BugReport *report, const Scorer *scorer) {
    Generator *generator = g_new(Generator, 1);
    *generator = (Generator){selection, scorer, vocabulary_new(report), g_hash_table_new(NULL, NULL)};
    return generator;
}

void generator_free(Generator *generator) {
    vocabulary_free(generator->vocabulary);
    g_hash_table_unref(generator->programs);
    g_free(generator);
}

GPtrArray *generator_propose(Generator *generator, const Location *location, GError **error) {
    const Selection *selection = generator->selection;
    const Unit *unit = location->statement->unit;
    g_autoptr(GPtrArray) proposals = candidates_new();
    g_autoptr(Site) site = site_new(location, generator->vocabulary, selection, generator->scorer);
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    for (const Schema *schema = SCHEMAS; site && schema->name; schema++) {
        if ((!schema->is_in_paper && selection->only_paper_schemas) ||
            (!schema->fills_blocks && node_is_empty_block(location->statement)))
            continue;
        /* The model of edits needs each program under one form. The paper's schemas each rank on their own.
         */
        if (selection->only_paper_schemas)
            g_hash_table_remove_all(seen);
        g_hash_table_add(seen, GSIZE_TO_POINTER(unit->digests[unit->tokens->len]));
        schema->propose(site);
        FOR_EACH_IN(Candidate, candidate, site->proposals)
            candidate->schema = schema->name;
        candidates_move_new(site->proposals, proposals, seen, G_MAXUINT);
    }
    return analysis_check(unit->analysis, error) ? g_steal_pointer(&proposals) : NULL;
}

/* The paper's model learns from expressions of one kind at a time, and so cannot weigh the few variables
 * against the many calls. Half of the places are kept for candidates that invent no call. */
static void select_by_kind(GPtrArray *sorted, GPtrArray *out, GHashTable *seen, guint room) {
    g_autoptr(GPtrArray) chosen = g_ptr_array_new();
    for (guint i = 0; i < sorted->len && chosen->len < room / 2;) {
        const Candidate *candidate = g_ptr_array_index(sorted, i);
        if (!candidate->invents_call && g_hash_table_add(seen, GSIZE_TO_POINTER(candidate->digest)))
            g_ptr_array_add(chosen, g_ptr_array_steal_index(sorted, i));
        else
            i++;
    }
    candidates_move_new(sorted, chosen, seen, room - chosen->len);
    candidates_sort_by_score(chosen);
    g_ptr_array_extend(out, chosen, NULL, NULL);
}

GPtrArray *generator_run(Generator *generator, const Location *location, GError **error) {
    const Selection *selection = generator->selection;
    g_autoptr(GPtrArray) proposals = generator_propose(generator, location, error);
    if (!proposals)
        return NULL;
    if (generator->scorer)
        scorer_score_proposals(generator->scorer, proposals);
    g_ptr_array_set_free_func(proposals, NULL);
    GPtrArray *selected = candidates_new();
    g_autoptr(GPtrArray) of_schema = g_ptr_array_new();
    for (guint i = 0; i < proposals->len; i++) {
        Candidate *candidate = g_ptr_array_index(proposals, i);
        g_ptr_array_add(of_schema, candidate);
        if (i + 1 < proposals->len &&
            ((Candidate *)g_ptr_array_index(proposals, i + 1))->schema == candidate->schema)
            continue;
        (generator->scorer ? candidates_sort_by_priority : candidates_sort_by_score)(of_schema);
        gboolean is_by_paper_model = selection->ranking.order == ORDER_MODEL && !generator->scorer;
        (is_by_paper_model ? select_by_kind : candidates_move_new)(of_schema, selected, generator->programs,
                                                                   selection->per_schema);
    }
    return selected;
}

static gpointer open_source(const SourceInput *input) {
    return generator_new(input->selection, input->report, input->scorer);
}

static gboolean propose(gpointer generator, const Location *location, GPtrArray *found, GError **error) {
    GPtrArray *selected = generator_run(generator, location, error);
    if (selected)
        g_ptr_array_extend_and_steal(found, selected);
    return selected != NULL;
}

const PatchSource SCHEMA_SOURCE = {open_source, propose, (GDestroyNotify)generator_free, TRUE};
