#include "schema/generate.h"

#include "schema/schema.h"

struct Generator {
    const Selection *selection;
    Vocabulary *vocabulary;
    GHashTable *programs; /* the digests given out, as pointers */
};

G_STATIC_ASSERT(sizeof(gpointer) == sizeof(guint64));

Generator *generator_new(const Selection *selection, const BugReport *report) {
    Generator *generator = g_new(Generator, 1);
    *generator = (Generator){selection, vocabulary_new(report), g_hash_table_new(NULL, NULL)};
    return generator;
}

void generator_free(Generator *generator) {
    vocabulary_free(generator->vocabulary);
    g_hash_table_unref(generator->programs);
    g_free(generator);
}

static int best_first(gconstpointer one, gconstpointer other) {
    double a = (*(const Candidate *const *)one)->score;
    double b = (*(const Candidate *const *)other)->score;
    return (a < b) - (a > b);
}

void candidates_sort(GPtrArray *candidates) {
    g_ptr_array_sort(candidates, best_first);
}

static gboolean is_new(Generator *generator, guint64 digest) {
    return g_hash_table_add(generator->programs, GSIZE_TO_POINTER(digest));
}

static void select_proposals(Generator *generator, Site *site, const Schema *schema, GPtrArray *selected) {
    candidates_sort(site->proposals);
    gsize count = 0;
    g_autofree Candidate **proposals = (Candidate **)g_ptr_array_steal(site->proposals, &count);
    guint room = generator->selection->per_schema;
    for (gsize i = 0; i < count; i++) {
        if (room > 0 && is_new(generator, proposals[i]->digest)) {
            proposals[i]->schema = schema->name;
            g_ptr_array_add(selected, proposals[i]);
            room--;
        } else {
            candidate_free(proposals[i]);
        }
    }
}

GPtrArray *generator_run(Generator *generator, const Location *location, GError **error) {
    const Selection *selection = generator->selection;
    const Unit *unit = location->statement->unit;
    g_autoptr(GPtrArray) selected = g_ptr_array_new_with_free_func((GDestroyNotify)candidate_free);
    /* Some expressions will not suit their hole, or will give a program that was seen before. */
    guint width = selection->per_schema + selection->per_schema / 2;
    g_autoptr(Site) site =
        site_new(location, generator->vocabulary, &selection->ranking, selection->grammar, width);
    is_new(generator, unit->digests[unit->tokens->len]);
    for (const Schema *schema = SCHEMAS; site && schema->name; schema++) {
        if (!schema->is_in_paper && selection->only_paper_schemas)
            continue;
        schema->propose(site);
        select_proposals(generator, site, schema, selected);
    }
    return analysis_check(unit->analysis, error) ? g_steal_pointer(&selected) : NULL;
}
