#include "tools/mine/mined.h"

#include "base/compare.h"
#include "base/files.h"
#include "base/limits.h"

#include <string.h>

#define OUTCOME "outcome.json"
#define OUTCOME_VERSION 1

char *mined_path(const char *out, const char *name, const char *file) {
    g_autofree char *path = g_build_filename(out, name, file, NULL);
    return g_canonicalize_filename(path, NULL);
}

char *mined_manifest_path(const char *out) {
    return g_build_filename(out, "manifest.tsv", NULL);
}

gboolean mined_write_flags(const char *out, const char *name, const char *file, char *const *flags,
                           GError **error) {
    g_autofree char *path = mined_path(out, name, file);
    g_autoptr(GString) text = g_string_new(NULL);
    for (; *flags; flags++)
        g_string_append_printf(text, "%s\n", *flags);
    return file_write(path, text->str, text->len, error);
}

json_t *mined_outcome_new(const char *name, const char *project, const char *commit) {
    return json_pack("{si ss ss ss*}", "version", OUTCOME_VERSION, "name", name, "project", project, "commit",
                     commit);
}

json_t *mined_outcome_load(const char *out, const char *name, Observer *observer) {
    g_autofree char *path = mined_path(out, name, OUTCOME);
    g_autoptr(GBytes) bytes = file_read(path, "outcome", LIMIT_DIFF_BYTES, NULL);
    if (!bytes)
        return NULL;
    g_autoptr(json_t) outcome = json_loadb(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), 0, NULL);
    if (json_get_int(outcome, "version") > 0 && g_strcmp0(json_get_string(outcome, "name"), name) == 0 &&
        json_get_string(outcome, "project"))
        return g_steal_pointer(&outcome);
    observer_notice(observer, "%s is damaged, so that bug is mined again.", path);
    return NULL;
}

gboolean mined_outcome_save(const char *out, const json_t *outcome, GError **error) {
    g_autofree char *path = mined_path(out, json_get_string(outcome, "name"), OUTCOME);
    return json_write_file(path, outcome, error) &&
           (json_get_string(outcome, "skipped") || mined_write_manifest(out, error));
}

static void append_row(GString *text, const json_t *outcome) {
    const char *name = json_get_string(outcome, "name");
    const char *commit = json_get_string(outcome, "commit");
    gboolean has_later = json_get_string(outcome, "held_out") != NULL;
    const char *files[] = {MINED_TREE,
                           MINED_FIX,
                           MINED_FLAGS,
                           json_get_string(outcome, "report"),
                           has_later ? MINED_LATER_TREE : NULL,
                           has_later ? MINED_LATER_FLAGS : NULL};
    g_string_append_printf(text, "%s\t%s\t%s", name, json_get_string(outcome, "project"),
                           commit ? commit : "-");
    for (gsize i = 0; i < G_N_ELEMENTS(files); i++) {
        if (files[i])
            g_string_append_printf(text, "\t%s/%s", name, files[i]);
        else
            g_string_append(text, "\t-");
    }
    g_string_append_c(text, '\n');
}

gboolean mined_write_manifest(const char *out, GError **error) {
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GDir) folder = g_dir_open(out, 0, NULL);
    for (const char *name = NULL; folder && (name = g_dir_read_name(folder));)
        g_ptr_array_add(names, g_strdup(name));
    g_ptr_array_sort(names, compare_strings);
    g_autoptr(GString) text = g_string_new(
        "name\tproject\tcommit\tfolder\treference\tflags_file\treport\theld_out\theld_out_flags_file\n");
    for (guint i = 0; i < names->len; i++) {
        g_autoptr(json_t) outcome = mined_outcome_load(out, names->pdata[i], NULL);
        if (outcome && !json_get_string(outcome, "skipped"))
            append_row(text, outcome);
    }
    g_autofree char *path = mined_manifest_path(out);
    return file_write(path, text->str, text->len, error);
}
