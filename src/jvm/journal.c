#include "jvm/journal.h"

#include "base/files.h"
#include "base/json.h"
#include "base/limits.h"

#include <stdlib.h>
#include <unistd.h>

#define LARGEST_BACKUP (64 * MEBIBYTE)
/* No later run can trip on a name that was made up, and a library may still need the file. */
#define MADE_UP_NAME "\\d{8}"

json_t *journal_settings(const char *scratch, const char *user_folder, char *const *writable) {
    return json_pack("{ss ss so sI ss}", "scratch", scratch, "user_folder", user_folder, "writable",
                     json_from_strv(writable), "largest_backup", (json_int_t)LARGEST_BACKUP, "made_up_name",
                     MADE_UP_NAME);
}

/* Through any links, and also if the last folders of the path are gone. */
static gboolean is_within(const char *scratch, const char *path) {
    if (!path || !g_path_is_absolute(path) || strstr(path, "/../") || g_str_has_suffix(path, "/.."))
        return FALSE;
    g_autofree char *parent = g_path_get_dirname(path);
    g_autofree char *real = realpath(parent, NULL);
    if (!real)
        return is_within(scratch, parent);
    return g_str_has_prefix(real, scratch) && (!real[strlen(scratch)] || real[strlen(scratch)] == '/');
}

static void undo(const json_t *note, const char *scratch) {
    const char *path = json_get_string(note, "path");
    const char *was = json_get_string(note, "was");
    const char *backup = json_get_string(note, "backup");
    if (!was || !is_within(scratch, path))
        return;
    g_autofree char *parent = g_path_get_dirname(path);
    if (g_str_equal(was, "absent"))
        folder_remove(path);
    else if (g_str_equal(was, "folder"))
        g_mkdir_with_parents(path, 0755);
    else if (is_within(scratch, backup) && g_mkdir_with_parents(parent, 0755) == 0)
        (void)rename(backup, path);
}

void journal_undo(const char *folder, const char *scratch) {
    g_autofree char *path = g_build_filename(folder, "journal", NULL);
    g_autofree char *text = NULL;
    if (!g_file_get_contents(path, &text, NULL, NULL))
        return;
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    for (guint i = g_strv_length(lines); i > 0; i--) {
        g_autoptr(json_t) note = json_loads(lines[i - 1], 0, NULL);
        undo(note, scratch);
    }
    unlink(path);
}
