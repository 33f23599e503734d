#include "suite/covered_source.h"

#include "base/files.h"
#include "project/strings.h"

#include <string.h>

/* javac does not insist that a file's folder be its package. */
static char *find_misplaced(const char *root, const char *name) {
    g_autofree char *base = g_path_get_basename(name);
    g_auto(GStrv) files = folder_list(root, base);
    const char *found = NULL;
    for (GStrv file = files; *file; file++) {
        g_autofree char *other = g_path_get_basename(*file);
        if (g_str_equal(other, base) && found)
            return NULL;
        found = g_str_equal(other, base) ? *file : found;
    }
    return found ? g_build_filename(root, found, NULL) : NULL;
}

/* Relative to the project's root; NULL for generated code. */
static char *find_source(const Project *project, const Module *module, const char *name, gboolean searches) {
    g_autofree char *path = NULL;
    for (GStrv root = module->source_roots; *root && !path; root++) {
        path = g_build_filename(*root, name, NULL);
        if (!g_file_test(path, G_FILE_TEST_IS_REGULAR))
            g_clear_pointer(&path, g_free);
    }
    for (GStrv root = module->source_roots; searches && *root && !path; root++)
        path = find_misplaced(*root, name);
    const char *relative = path ? path_below(project->root, path) : NULL;
    return relative && project_module_of(project, relative) ? g_strdup(relative) : NULL;
}

/* A jar, or a copy of the classes, does not tell whose they are. */
char *covered_source_path(const Project *project, const char *key) {
    const char *colon = strrchr(key, ':');
    g_autofree char *place = g_strdup_printf("%s/%.*s", project->root, (int)(colon - key), key);
    char *path = NULL;
    for (guint i = 0; i < project->modules->len; i++) {
        const Module *module = project->modules->pdata[i];
        if (g_strcmp0(module->classes, place) == 0)
            return find_source(project, module, colon + 1, TRUE);
    }
    for (guint i = 0; i < project->modules->len && !path; i++)
        path = find_source(project, project->modules->pdata[i], colon + 1, FALSE);
    return path;
}
