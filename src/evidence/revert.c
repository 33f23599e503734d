#include "evidence/revert.h"

/* A new class that no hunk uses is a part of the change by itself. */
static gboolean is_used_by_hunk(const RecentChange *change, const ChangedSource *file) {
    for (guint i = 0; i < change->hunks->len; i++) {
        const Hunk *hunk = &g_array_index(change->hunks, Hunk, i);
        if (version_has(&hunk->file->versions.now, hunk->gap.new_first, hunk->gap.new_end,
                        changed_source_class(file)))
            return TRUE;
    }
    return FALSE;
}

static gboolean reverts_file(const RecentChange *change, const ChangedSource *file, const GArray *edits) {
    g_autoptr(GArray) own = g_array_new(FALSE, FALSE, sizeof(Edit));
    for (guint i = 0; i < edits->len; i++) {
        Edit edit = g_array_index(edits, Edit, i);
        if (g_str_equal(edit.source->path, file->now->path))
            g_array_append_val(own, ((Edit){file->now, edit.start, edit.end, edit.text}));
    }
    g_autoptr(GArray) undoing = edits_new();
    for (guint i = 0; i < change->hunks->len; i++) {
        const Hunk *hunk = &g_array_index(change->hunks, Hunk, i);
        if (hunk->file == file && !hunk->is_support)
            g_array_append_vals(undoing, (Edit[]){hunk_undo(hunk)}, 1);
    }
    if (own->len == 0)
        return undoing->len == 0;
    g_autofree char *patched = edits_apply_to_text(own, file->now);
    g_autofree char *reverted = edits_apply_to_text(undoing, file->now);
    return tokens_equal(patched, reverted) || tokens_equal(patched, file->committed->text);
}

gboolean edits_revert_change(const RecentChange *change, const GArray *edits) {
    for (guint i = 0; i < edits->len; i++) {
        const ChangedSource *file = recent_change_find(change, g_array_index(edits, Edit, i).source->path);
        if (!file || changed_source_is_new(file))
            return FALSE;
    }
    for (guint i = 0; i < change->files->len; i++) {
        const ChangedSource *file = change->files->pdata[i];
        if (changed_source_is_new(file) ? !is_used_by_hunk(change, file)
                                        : file->renamed || !reverts_file(change, file, edits))
            return FALSE;
    }
    return TRUE;
}

static guint count_new_tokens(const Versions *versions, const Gap *hunk) {
    guint count = 0;
    for (guint i = 0; i < versions->tokens->len; i++) {
        const Gap *gap = &g_array_index(versions->tokens, Gap, i);
        if (gap->new_first < hunk->new_end && gap->new_end > hunk->new_first)
            count += gap->new_end - gap->new_first;
    }
    return count;
}

gboolean change_has_parts(const RecentChange *change) {
    for (guint i = 0; i < change->files->len; i++)
        if (changed_source_is_new(change->files->pdata[i]))
            return TRUE;
    guint hunks = 0;
    for (guint i = 0; i < change->hunks->len; i++) {
        const Hunk *hunk = &g_array_index(change->hunks, Hunk, i);
        const Versions *versions = &hunk->file->versions;
        if (!gap_has_only_imports(versions, &hunk->gap) &&
            (++hunks > 1 || count_new_tokens(versions, &hunk->gap) > 1))
            return TRUE;
    }
    return FALSE;
}
