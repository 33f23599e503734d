#include "localize/exchange.h"

#include "base/error.h"
#include "base/files.h"
#include "base/limits.h"
#include "base/text.h"

#include <string.h>

/* A class that is not public may stand in any file of its package. `absent` would be its own. */
static char *find_host(const char *absent) {
    g_autofree char *folder = g_path_get_dirname(absent);
    g_autofree char *file = g_path_get_basename(absent);
    g_autofree char *pattern =
        g_strdup_printf("(?m)^(?:\\w[\\w -]* )?(?:class|enum|interface|record)\\s+\\Q%.*s\\E(?![\\w$])",
                        (int)(strlen(file) - strlen(".java")), file);
    g_auto(GStrv) names = folder_list(folder, ".java");
    for (char **name = names; *name; name++) {
        g_autofree char *path = g_build_filename(folder, *name, NULL);
        g_autoptr(GBytes) bytes =
            strchr(*name, '/') ? NULL : file_read(path, "source", LIMIT_SOURCE_BYTES, NULL);
        if (bytes && text_matches(bytes_text(bytes), pattern))
            return g_steal_pointer(&path);
    }
    return NULL;
}

/* NULL for a class of the tests or of a library. */
static char *find_source(const Project *project, const char *class_path) {
    for (guint i = 0; i < project->modules->len; i++) {
        const Module *module = g_ptr_array_index(project->modules, i);
        for (char **root = module->source_roots; *root; root++) {
            g_autofree char *own = g_build_filename(*root, class_path, NULL);
            g_autofree char *path = g_file_test(own, G_FILE_TEST_IS_REGULAR) ? g_strdup(own) : find_host(own);
            gboolean is_inside = path && g_str_has_prefix(path, project->root);
            if (is_inside && project_module_of(project, path + strlen(project->root) + 1))
                return g_strdup(path + strlen(project->root) + 1);
        }
    }
    return NULL;
}

GArray *exchange_resolve(const GArray *places, const Project *project, guint limit, const char *origin,
                         GError **error) {
    g_autoptr(GArray) resolved = places_new();
    g_autoptr(GHashTable) sources = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free);
    for (guint i = 0; i < places->len && resolved->len < limit; i++) {
        Place place = g_array_index(places, Place, i);
        if (!g_hash_table_contains(sources, place.path))
            g_hash_table_insert(sources, place.path, find_source(project, place.path));
        place.path = g_strdup(g_hash_table_lookup(sources, place.path));
        if (place.path)
            g_array_append_val(resolved, place);
    }
    if (resolved->len > 0)
        return g_steal_pointer(&resolved);
    fail(error, ERROR_USAGE,
         "%s names no class among the sources of %s; its first is %s. Give the locations of this project",
         origin, project->folder, g_array_index(places, Place, 0).path);
    return NULL;
}
