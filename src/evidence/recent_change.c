#include "evidence/recent_change.h"

#include "evidence/renames.h"

#include <string.h>

static void changed_source_free(gpointer data) {
    ChangedSource *file = data;
    versions_clear(&file->versions);
    g_clear_pointer(&file->renamed, source_free);
    source_free(file->committed);
    source_free(file->now);
    g_free(file);
}

RecentChange *recent_change_new(BaseKind kind, char *commit, char *description) {
    RecentChange *change = g_new0(RecentChange, 1);
    change->kind = kind;
    change->commit = commit;
    change->description = description;
    change->files = g_ptr_array_new_with_free_func(changed_source_free);
    change->others = g_ptr_array_new_with_free_func(g_free);
    change->old_tests = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    change->hunks = g_array_new(FALSE, FALSE, sizeof(Hunk));
    change->broken = g_ptr_array_new();
    change->red_before = g_ptr_array_new();
    return change;
}

void recent_change_free(RecentChange *change) {
    GPtrArray *arrays[] = {change->files, change->others, change->broken, change->red_before};
    for (gsize i = 0; i < G_N_ELEMENTS(arrays); i++)
        g_ptr_array_unref(arrays[i]);
    g_hash_table_unref(change->old_tests);
    g_array_unref(change->hunks);
    g_free(change->commit);
    g_free(change->description);
    g_free(change);
}

void recent_change_add(RecentChange *change, const Module *module, Source *old, Source *now) {
    ChangedSource file = {module, old, NULL, now, versions_compare(old, now)};
    g_ptr_array_add(change->files, g_memdup2(&file, sizeof file));
}

static gboolean has_token(const char *text, const char *word) {
    for (Token token = {0}; token_next(text, token.end, &token);)
        if (token_is(text, token, word))
            return TRUE;
    return FALSE;
}

gboolean recent_change_adds_test(const RecentChange *change, const char *name) {
    g_autofree char *stem = g_strdelimit(g_strndup(name, strcspn(name, "#$")), ".", '/');
    g_autofree char *ending = g_strconcat("/", stem, ".java", NULL);
    const char *hash = name + strcspn(name, "#");
    g_autofree char *method = g_strndup(hash + (*hash != '\0'), strcspn(hash + (*hash != '\0'), "[("));
    for (guint i = 0; i < change->others->len; i++) {
        const char *path = change->others->pdata[i];
        const char *old = g_hash_table_lookup(change->old_tests, path);
        if (old && (g_str_has_suffix(path, ending) || g_str_equal(path, ending + 1)))
            return g_str_equal(method, "classMethod") ? !*old : !has_token(old, method);
    }
    return FALSE;
}

gboolean changed_source_is_new(const ChangedSource *file) {
    return file->committed->length == 0;
}

gboolean changed_source_is_gone(const ChangedSource *file) {
    return file->now->length == 0;
}

const char *changed_source_class(const ChangedSource *file) {
    g_autofree char *name = g_path_get_basename(file->now->path);
    name[strcspn(name, ".")] = '\0';
    return g_intern_string(name);
}

/* Whether each declaration among the tokens has the word before its body. */
static gboolean all_declared(const Version *version, guint first, guint end, const char *word) {
    gboolean has_word = FALSE;
    for (int depth = 0; first < end; first++) {
        const char *lexeme = version_lexeme(version, first);
        has_word |= depth == 0 && g_str_equal(lexeme, word);
        depth += (*lexeme == '{') - (*lexeme == '}');
        gboolean ends =
            depth <= 0 &&
            (*lexeme == ';' ||
             (*lexeme == '}' && (first + 1 == end || !strchr(";),.", *version_lexeme(version, first + 1)))));
        if (!has_word && (ends || first + 1 == end))
            return FALSE;
        has_word &= !ends;
    }
    return TRUE;
}

gboolean gap_has_only_imports(const Versions *versions, const Gap *gap) {
    return all_declared(&versions->old, gap->old_first, gap->old_end, "import") &&
           all_declared(&versions->now, gap->new_first, gap->new_end, "import");
}

static gboolean is_support(const Versions *versions, const Gap *gap) {
    return gap_has_only_imports(versions, gap) ||
           (gap->old_first == gap->old_end &&
            all_declared(&versions->now, gap->new_first, gap->new_end, "private"));
}

/* Takes `renamed`, which may be NULL. */
static void compare_again(ChangedSource *file, char *renamed) {
    if (!renamed && !file->renamed)
        return;
    versions_clear(&file->versions);
    g_clear_pointer(&file->renamed, source_free);
    if (renamed) {
        g_autoptr(GBytes) bytes = g_bytes_new_take(renamed, strlen(renamed));
        file->renamed = source_from_bytes(file->now->path, bytes, "UTF-8", NULL);
    }
    file->versions = versions_compare(file->renamed ? file->renamed : file->committed, file->now);
}

gboolean recent_change_compare(RecentChange *change, gboolean follows_renames) {
    g_autoptr(Renames) renames = renames_new();
    for (guint i = 0; i < change->files->len; i++) {
        ChangedSource *file = change->files->pdata[i];
        compare_again(file, NULL);
        if (follows_renames)
            renames_find(renames, &file->versions);
    }
    gboolean has_renames = FALSE;
    g_array_set_size(change->hunks, 0);
    for (guint i = 0; i < change->files->len; i++) {
        ChangedSource *file = change->files->pdata[i];
        compare_again(file, renames_apply(renames, &file->versions));
        has_renames |= file->renamed != NULL;
        for (guint k = 0; !changed_source_is_new(file) && k < file->versions.hunks->len; k++) {
            const Gap *gap = &g_array_index(file->versions.hunks, Gap, k);
            g_array_append_val(change->hunks, ((Hunk){file, *gap, is_support(&file->versions, gap), FALSE}));
        }
    }
    return has_renames;
}

const ChangedSource *recent_change_find(const RecentChange *change, const char *path) {
    for (guint i = 0; change && i < change->files->len; i++)
        if (g_str_equal(((const ChangedSource *)change->files->pdata[i])->now->path, path))
            return change->files->pdata[i];
    return NULL;
}

Edit hunk_undo(const Hunk *hunk) {
    return versions_undo(&hunk->file->versions, &hunk->gap);
}

static GArray *undo(const RecentChange *change, gboolean is_whole) {
    GArray *edits = edits_new();
    for (guint i = 0; i < change->hunks->len; i++) {
        const Hunk *hunk = &g_array_index(change->hunks, Hunk, i);
        if (is_whole || hunk->is_cause)
            g_array_append_vals(edits, (Edit[]){hunk_undo(hunk)}, 1);
    }
    return edits;
}

GArray *recent_change_undo_cause(const RecentChange *change) {
    return undo(change, FALSE);
}

GArray *recent_change_undo_all(const RecentChange *change) {
    return undo(change, TRUE);
}

const RecentChange *recent_change_if_suspect(const RecentChange *change) {
    if (!change || change->files->len == 0)
        return NULL;
    return change->status != CAUSE_RED_BEFORE || change->alters_failure ? change : NULL;
}

static guint line_of_token(const Version *version, guint index) {
    return source_line_of(version->source, index < version->tokens->len ? version_token(version, index).start
                                                                        : version->source->length);
}

void hunk_lines(const Hunk *hunk, guint *first, guint *last) {
    const Version *now = &hunk->file->versions.now;
    *first = line_of_token(now, hunk->gap.new_first);
    *last = hunk->gap.new_end > hunk->gap.new_first ? line_of_token(now, hunk->gap.new_end - 1) : *first;
}
