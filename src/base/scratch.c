#include "base/child.h"
#include "base/files.h"

#include <errno.h>
#include <stdlib.h>

/* The guard of each scratch folder, by path. */
static GHashTable *sweepers;
G_LOCK_DEFINE_STATIC(sweepers);

char *scratch_new(GError **error) {
    /* Without links, so that it equals the paths that build tools and JVMs report. */
    g_autofree char *temporary = realpath(g_get_tmp_dir(), NULL);
    g_autofree char *scratch = temporary ? g_build_filename(temporary, "jelixir-XXXXXX", NULL) : NULL;
    if (!scratch || !g_mkdtemp(scratch)) {
        int reason = errno;
        g_autofree char *what = g_strdup_printf("a scratch folder in %s (TMPDIR)", g_get_tmp_dir());
        file_fail_to_write(what, reason, error);
        return NULL;
    }
    Child *sweeper = child_start_sweeper(scratch, error);
    if (!sweeper) {
        folder_remove(scratch);
        return NULL;
    }
    G_LOCK(sweepers);
    if (!sweepers)
        sweepers = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)child_free);
    g_hash_table_insert(sweepers, g_strdup(scratch), sweeper);
    G_UNLOCK(sweepers);
    return g_steal_pointer(&scratch);
}

void scratch_remove(const char *scratch) {
    if (!scratch)
        return;
    folder_remove(scratch);
    G_LOCK(sweepers);
    if (sweepers)
        g_hash_table_remove(sweepers, scratch);
    G_UNLOCK(sweepers);
}
