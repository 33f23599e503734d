#include "tools/bench/labels.h"

#include "base/error.h"
#include "corpus/sheet.h"

struct Labels {
    Sheet *sheet;
    GHashTable *by_patch; /* by key_of */
};

static char *key_of(const char *bug, const char *fingerprint) {
    g_autofree char *key = g_strconcat(bug, "\t", fingerprint, NULL);
    return g_ascii_strdown(key, -1);
}

static gboolean add_label(Labels *labels, guint row, GError **error) {
    const Sheet *sheet = labels->sheet;
    const char *written = sheet_cell(sheet, row, "label");
    Label label = {g_ascii_strcasecmp(written, "correct") == 0 ? "correct" : "wrong",
                   sheet_cell(sheet, row, "reason")};
    if (g_ascii_strcasecmp(written, label.verdict) != 0)
        return fail(error, ERROR_USAGE, "\"%s\" is no label. Write correct or wrong.", written);
    g_autofree char *key = key_of(sheet_cell(sheet, row, "name"), sheet_cell(sheet, row, "fingerprint"));
    const Label *earlier = g_hash_table_lookup(labels->by_patch, key);
    if (earlier && !g_str_equal(earlier->verdict, label.verdict))
        return fail(error, ERROR_USAGE, "an earlier row calls this patch %s. Remove one of the two.",
                    earlier->verdict);
    g_hash_table_insert(labels->by_patch, g_steal_pointer(&key), g_memdup2(&label, sizeof label));
    return TRUE;
}

Labels *labels_read(const char *path, GError **error) {
    static const char *const REQUIRED[] = {"name", "fingerprint", "label", NULL};
    g_autoptr(Labels) labels = g_new0(Labels, 1);
    labels->by_patch = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    if (!path)
        return g_steal_pointer(&labels);
    labels->sheet = sheet_read(path, "table of labels", REQUIRED, error);
    if (!labels->sheet)
        return NULL;
    for (guint row = 0; row < labels->sheet->rows->len; row++) {
        if (!add_label(labels, row, error)) {
            sheet_blame(labels->sheet, row, error);
            return NULL;
        }
    }
    return g_steal_pointer(&labels);
}

void labels_free(Labels *labels) {
    g_clear_pointer(&labels->sheet, sheet_free);
    g_hash_table_unref(labels->by_patch);
    g_free(labels);
}

Label labels_judge(const Labels *labels, const Bug *bug, const json_t *record, const char *fingerprint) {
    if (g_strcmp0(bug->reference, fingerprint) == 0)
        return (Label){.verdict = "identical"};
    g_autofree char *key = key_of(bug->name, fingerprint);
    const Label *label = g_hash_table_lookup(labels->by_patch, key);
    const char *test =
        json_get_string(json_object_get(json_object_get(record, "held_out"), "rejected"), fingerprint);
    return label ? *label : (Label){test ? "wrong" : "unlabelled", test};
}

gboolean verdict_is_correct(const char *verdict) {
    return !g_strcmp0(verdict, "identical") || !g_strcmp0(verdict, "correct");
}
