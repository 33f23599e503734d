#include "report/apply.h"

#include "base/error.h"
#include "base/files.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct {
    char *target;
    char *staged; /* NULL once it has taken the target's place */
} Replacement;

static void replacement_clear(gpointer data) {
    Replacement *replacement = data;
    if (replacement->staged)
        unlink(replacement->staged);
    g_free(replacement->staged);
    g_free(replacement->target);
}

static gboolean is_unchanged(const char *path, const Source *source) {
    g_autoptr(GBytes) now = file_read(path, "source file", g_bytes_get_size(source->bytes), NULL);
    return now && g_bytes_equal(now, source->bytes);
}

/* Gives the staged file the target's owner and mode, and gets it onto the disk. */
static gboolean settle(const Replacement *replacement, GError **error) {
    struct stat status;
    int descriptor = open(replacement->staged, O_RDONLY | O_CLOEXEC);
    /* Only root may give a file away; others keep the group if they are in it. */
    gboolean ok = descriptor >= 0 && stat(replacement->target, &status) == 0 &&
                  (fchown(descriptor, status.st_uid, status.st_gid) == 0 ||
                   fchown(descriptor, (uid_t)-1, status.st_gid) == 0 || errno == EPERM) &&
                  fchmod(descriptor, status.st_mode & ALLPERMS) == 0 && fsync(descriptor) == 0;
    if (!ok)
        file_fail_to_write(replacement->target, errno, error);
    if (descriptor >= 0)
        close(descriptor);
    return ok;
}

static gboolean prepare(Replacement *replacement, const GArray *edits, const Source *source,
                        const char *folder, GError **error) {
    g_autofree char *path = g_build_filename(folder, source->path, NULL);
    replacement->target = realpath(path, NULL);
    if (!replacement->target || !is_unchanged(replacement->target, source))
        return fail(
            error, ERROR_USAGE,
            "%s has changed since jelixir read it, so the patch was not applied. Apply the diff by hand, "
            "or run the repair again.",
            source->path);
    g_autoptr(GBytes) edited = edits_apply_to_bytes(edits, source);
    replacement->staged =
        file_stage(replacement->target, g_bytes_get_data(edited, NULL), g_bytes_get_size(edited), error);
    return replacement->staged && settle(replacement, error);
}

gboolean edits_apply_to_files(const GArray *edits, const char *folder, GError **error) {
    g_autoptr(GPtrArray) sources = edits_sources(edits);
    g_autoptr(GArray) replacements = g_array_new(FALSE, TRUE, sizeof(Replacement));
    g_array_set_clear_func(replacements, replacement_clear);
    g_array_set_size(replacements, sources->len);
    for (guint i = 0; i < sources->len; i++)
        if (!prepare(&g_array_index(replacements, Replacement, i), edits, sources->pdata[i], folder, error))
            return FALSE;
    for (guint i = 0; i < replacements->len; i++) {
        Replacement *replacement = &g_array_index(replacements, Replacement, i);
        if (rename(replacement->staged, replacement->target) != 0)
            return file_fail_to_write(replacement->target, errno, error);
        g_clear_pointer(&replacement->staged, g_free);
    }
    return TRUE;
}
