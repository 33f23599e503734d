#include "tools/bench/labels.h"

#include "base/error.h"
#include "corpus/sheet.h"

struct Labels {
    Sheet *sheet;
    GHashTable *judgements; /* by key_of */
};

static char *key_of(const char *bug, const char *fingerprint) {
    return g_strconcat(bug, "\t", fingerprint, NULL);
}

static gboolean add_label(Labels *labels, guint row, GError **error) {
    const Sheet *sheet = labels->sheet;
    Judgement judgement = {sheet_cell(sheet, row, "label"), sheet_cell(sheet, row, "reason")};
    if (!g_str_equal(judgement.verdict, "correct") && !g_str_equal(judgement.verdict, "wrong"))
        return fail(error, ERROR_USAGE, "\"%s\" is no label. Write correct or wrong.", judgement.verdict);
    g_autofree char *key = key_of(sheet_cell(sheet, row, "name"), sheet_cell(sheet, row, "fingerprint"));
    const Judgement *earlier = g_hash_table_lookup(labels->judgements, key);
    if (earlier && !g_str_equal(earlier->verdict, judgement.verdict))
        return fail(error, ERROR_USAGE, "an earlier row calls this patch %s. Remove one of the two.",
                    earlier->verdict);
    g_hash_table_insert(labels->judgements, g_steal_pointer(&key), g_memdup2(&judgement, sizeof judgement));
    return TRUE;
}

Labels *labels_read(const char *path, GError **error) {
    static const char *const REQUIRED[] = {"name", "fingerprint", "label", NULL};
    g_autoptr(Labels) labels = g_new0(Labels, 1);
    labels->judgements = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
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
    g_hash_table_unref(labels->judgements);
    g_free(labels);
}

Judgement labels_judge(const Labels *labels, const Bug *bug, const char *fingerprint) {
    if (g_strcmp0(bug->reference, fingerprint) == 0)
        return (Judgement){.verdict = "identical"};
    g_autofree char *key = key_of(bug->name, fingerprint);
    const Judgement *judgement = g_hash_table_lookup(labels->judgements, key);
    return judgement ? *judgement : (Judgement){.verdict = "unlabelled"};
}

gboolean verdict_is_correct(const char *verdict) {
    return !g_strcmp0(verdict, "identical") || !g_strcmp0(verdict, "correct");
}
