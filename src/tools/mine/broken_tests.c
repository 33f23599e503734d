#include "tools/mine/broken_tests.h"

#include "base/files.h"
#include "corpus/revision.h"

#include <glib/gstdio.h>
#include <string.h>

gboolean broken_tests_add(GHashTable *broken, const char *tree, const char *complaint, char *const *own) {
    g_auto(GStrv) files = folder_list(tree, ".java");
    g_autoptr(GPtrArray) named = g_ptr_array_new();
    for (GStrv file = files; complaint && *file; file++) {
        g_autofree char *mention = g_strconcat("/", *file, ":", NULL);
        if (!strstr(complaint, mention))
            continue;
        if (path_is_main_java(*file) || g_strv_contains((const char *const *)own, *file))
            return FALSE;
        g_ptr_array_add(named, *file);
    }
    for (guint i = 0; i < named->len; i++)
        g_hash_table_add(broken, g_strdup(named->pdata[i]));
    return named->len > 0;
}

guint broken_tests_remove(GHashTable *broken, const char *tree, char *const *own) {
    guint count = 0;
    GHashTableIter files;
    g_hash_table_iter_init(&files, broken);
    for (gpointer file = NULL; g_hash_table_iter_next(&files, &file, NULL);) {
        g_autofree char *path = g_build_filename(tree, file, NULL);
        count += !g_strv_contains((const char *const *)own, file) && g_remove(path) == 0;
    }
    return count;
}
