#include "evidence/project_ngrams.h"

#define MOST_BYTES (1 << 20)

/* The model has learned from few projects that are smaller. In one of a page, no name would seem rare. */
#define LEAST_TOKENS 20000

struct ProjectNgrams {
    NearSources sources;
    GHashTable *suspects; /* the texts of the locations' files */
    Ngrams *all;
    GHashTable *files; /* the digest of a unit -> Ngrams */
};

ProjectNgrams *project_ngrams_new(NearSources sources, const GPtrArray *locations) {
    ProjectNgrams *project = g_new(ProjectNgrams, 1);
    *project = (ProjectNgrams){sources, g_hash_table_new(g_str_hash, g_str_equal), NULL,
                               g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)ngrams_free)};
    g_autoptr(GHashTable) units = g_hash_table_new(NULL, NULL);
    for (guint i = 0; locations && i < locations->len; i++) {
        const Unit *unit = ((const Location *)locations->pdata[i])->statement->unit;
        if (g_hash_table_add(units, (gpointer)unit))
            g_hash_table_add(project->suspects, unit->source->text);
    }
    return project;
}

void project_ngrams_free(ProjectNgrams *project) {
    g_clear_pointer(&project->all, ngrams_free);
    g_hash_table_unref(project->suspects);
    g_hash_table_unref(project->files);
    g_free(project);
}

static void count_near(gpointer data, const char *text) {
    ProjectNgrams *project = data;
    g_hash_table_remove(project->suspects, text);
    ngrams_add(project->all, text);
}

static void count_far(gpointer text, G_GNUC_UNUSED gpointer same, gpointer ngrams) {
    ngrams_add(ngrams, text);
}

const Ngrams *project_ngrams_of_all(ProjectNgrams *project) {
    if (!project->all) {
        project->all = ngrams_new(LEAST_TOKENS);
        near_sources_visit(&project->sources, MOST_BYTES, count_near, project);
        g_hash_table_foreach(project->suspects, count_far, project->all);
    }
    return project->all;
}

const Ngrams *project_ngrams_of_file(ProjectNgrams *project, const Unit *unit) {
    gpointer digest = GSIZE_TO_POINTER(unit->digests[unit->tokens->len]);
    Ngrams *ngrams = g_hash_table_lookup(project->files, digest);
    if (!ngrams) {
        g_hash_table_insert(project->files, digest, ngrams = ngrams_new(0));
        ngrams_add(ngrams, unit->source->text);
    }
    return ngrams;
}
