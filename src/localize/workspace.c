#include "localize/workspace.h"

#include "base/error.h"

typedef struct {
    Analysis *analysis;
    guint index;
} OpenFile;

struct Workspace {
    const Project *project;
    Compiler *compiler;
    GPtrArray *analyses;
    GHashTable *files; /* path -> OpenFile */
};

Workspace *workspace_new(const Project *project, Compiler *compiler) {
    Workspace *workspace = g_new(Workspace, 1);
    *workspace = (Workspace){project, compiler, g_ptr_array_new_with_free_func((GDestroyNotify)analysis_free),
                             g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free)};
    return workspace;
}

void workspace_free(Workspace *workspace) {
    g_hash_table_unref(workspace->files);
    g_ptr_array_unref(workspace->analyses);
    g_free(workspace);
}

static gboolean open_in_module(Workspace *workspace, const Module *module, const GPtrArray *paths,
                               GError **error) {
    const Project *project = workspace->project;
    g_autoptr(GPtrArray) sources = g_ptr_array_new_with_free_func((GDestroyNotify)source_free);
    for (guint i = 0; i < paths->len; i++) {
        const char *path = g_ptr_array_index(paths, i);
        if (project_module_of(project, path) != module || g_hash_table_contains(workspace->files, path))
            continue;
        Source *source = source_read(project->root, path, module->encoding, error);
        if (!source)
            return FALSE;
        g_ptr_array_add(sources, source);
    }
    if (sources->len == 0)
        return TRUE;
    JavacSetup setup = {module->javac_options, module->compile_classpath, NULL, NULL};
    Analysis *analysis = analysis_open(workspace->compiler, &setup, project->root, sources, error);
    if (!analysis)
        return FALSE;
    g_ptr_array_add(workspace->analyses, analysis);
    for (guint i = 0; i < sources->len; i++)
        g_hash_table_insert(workspace->files, ((Source *)g_ptr_array_index(sources, i))->path,
                            g_memdup2(&(OpenFile){analysis, i}, sizeof(OpenFile)));
    return TRUE;
}

gboolean workspace_open(Workspace *workspace, const GPtrArray *paths, GError **error) {
    for (guint i = 0; i < workspace->project->modules->len; i++)
        if (!open_in_module(workspace, g_ptr_array_index(workspace->project->modules, i), paths, error))
            return FALSE;
    return TRUE;
}

const Unit *workspace_unit(Workspace *workspace, const char *path, GError **error) {
    g_autoptr(GPtrArray) paths = g_ptr_array_new();
    g_ptr_array_add(paths, (gpointer)path);
    if (!g_hash_table_contains(workspace->files, path) && !workspace_open(workspace, paths, error))
        return NULL;
    const OpenFile *file = g_hash_table_lookup(workspace->files, path);
    if (!file) {
        fail(error, ERROR_USAGE,
             "%s is not among the sources that may be repaired. Give a path relative to the "
             "project's folder, outside its tests and generated code",
             path);
        return NULL;
    }
    return analysis_unit(file->analysis, file->index, error);
}
