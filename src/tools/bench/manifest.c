#include "tools/bench/manifest.h"

#include "base/error.h"
#include "base/files.h"
#include "base/limits.h"
#include "base/text.h"
#include "corpus/baseline.h"
#include "corpus/change.h"
#include "corpus/sheet.h"

/* A longer stretch is rather several places. */
#define FAULT_LINES 10

static void bug_free(Bug *bug) {
    g_free(bug->name);
    g_free(bug->project);
    g_free(bug->folder);
    g_strfreev(bug->flags);
    g_free(bug->since);
    g_free(bug->reference);
    g_free(bug->reference_path);
    g_free(bug->fault.path);
    g_free(bug->held_out);
    g_strfreev(bug->held_out_flags);
    g_free(bug);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Bug, bug_free)

gboolean manifest_check_flags(char *const *flags, GError **error) {
    for (; flags && *flags; flags++) {
        if (text_matches(*flags, "\\A--since(=|\\z)"))
            return fail(error, ERROR_USAGE,
                        "a history may hold the fix, so bench takes --since only from the manifest. Give it "
                        "a column \"since\".");
        if (text_matches(*flags, "\\A--(apply|format|out|timeout)(=|\\z)"))
            return fail(error, ERROR_USAGE, "bench decides %s for its repairs. Leave it out here.", *flags);
    }
    return TRUE;
}

static gboolean add_flags_file(GStrvBuilder *flags, const char *path, GError **error) {
    g_autoptr(GBytes) bytes = file_read(path, "file of flags", LIMIT_SHEET_BYTES, error);
    g_autofree char *text = bytes ? text_decode(bytes, error) : NULL;
    if (!text)
        return FALSE;
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    for (GStrv line = lines; *line; line++)
        if (**line)
            g_strv_builder_add(flags, *line);
    return TRUE;
}

/* The column "report" becomes --report, and "model" --model. */
static gboolean add_file_flag(GStrvBuilder *flags, const Sheet *sheet, guint row, const char *column,
                              GError **error) {
    g_autofree char *path = sheet_path(sheet, row, column);
    if (!path)
        return TRUE;
    if (!g_file_test(path, G_FILE_TEST_EXISTS))
        return fail(error, ERROR_USAGE, "there is no %s %s. Correct the path.", column, path);
    g_autofree char *flag = g_strconcat("--", column, NULL);
    g_strv_builder_add_many(flags, flag, path, NULL);
    return TRUE;
}

static GStrv read_flags(const Sheet *sheet, guint row, GError **error) {
    g_autoptr(GStrvBuilder) flags = g_strv_builder_new();
    g_autofree char *file = sheet_path(sheet, row, "flags_file");
    if (file && !add_flags_file(flags, file, error))
        return NULL;
    const char *cell = sheet_cell(sheet, row, "flags");
    g_auto(GStrv) words = NULL;
    if (cell && !g_shell_parse_argv(cell, NULL, &words, error))
        return NULL;
    if (words)
        g_strv_builder_addv(flags, (const char **)words);
    if (!add_file_flag(flags, sheet, row, "report", error) ||
        !add_file_flag(flags, sheet, row, "model", error))
        return NULL;
    return g_strv_builder_end(flags);
}

static gboolean read_reference(Bug *bug, GError **error) {
    g_autoptr(GPtrArray) revisions = revisions_from_diff_file(bug->folder, bug->reference_path, error);
    if (!revisions)
        return FALSE;
    bug->reference = revisions_fingerprint(revisions);
    g_autoptr(Change) change = change_of(revisions);
    if (change && change_is_within(change, FAULT_LINES)) {
        bug->fault.path = g_strdup(change->revision->path);
        change_lines(change, &bug->fault.first_line, &bug->fault.last_line);
    }
    return TRUE;
}

static gboolean check_folder(const char *folder, GError **error) {
    return g_file_test(folder, G_FILE_TEST_IS_DIR) ||
           fail(error, ERROR_USAGE, "there is no folder %s. Correct the path.", folder);
}

static gboolean read_held_out(Bug *bug, const Sheet *sheet, guint row, GError **error) {
    g_autoptr(GStrvBuilder) flags = g_strv_builder_new();
    g_autofree char *file = sheet_path(sheet, row, "held_out_flags_file");
    bug->held_out = sheet_path(sheet, row, "held_out");
    if ((bug->held_out && !check_folder(bug->held_out, error)) ||
        (file && !add_flags_file(flags, file, error)))
        return FALSE;
    bug->held_out_flags = g_strv_builder_end(flags);
    return TRUE;
}

static gboolean read_since(Bug *bug, const Sheet *sheet, guint row, GError **error) {
    bug->since = g_strdup(sheet_cell(sheet, row, "since"));
    g_autoptr(GArray) baselines = bug->since ? baselines_find(bug->folder, bug->since, error) : NULL;
    return !bug->since || baselines;
}

static const char *project_of(const Sheet *sheet, guint row) {
    const char *project = sheet_cell(sheet, row, "project");
    return project ? project : "-";
}

static Bug *read_bug(const Sheet *sheet, guint row, GError **error) {
    g_autoptr(Bug) bug = g_new0(Bug, 1);
    bug->name = g_strdup(sheet_cell(sheet, row, "name"));
    bug->project = g_strdup(project_of(sheet, row));
    bug->folder = sheet_path(sheet, row, "folder");
    if (!check_folder(bug->folder, error) || !read_held_out(bug, sheet, row, error) ||
        !read_since(bug, sheet, row, error))
        return NULL;
    bug->flags = read_flags(sheet, row, error);
    bug->reference_path = sheet_path(sheet, row, "reference");
    if (!bug->flags || !manifest_check_flags(bug->flags, error) ||
        (bug->reference_path && !read_reference(bug, error)))
        return NULL;
    return g_steal_pointer(&bug);
}

static gboolean row_matches(const Sheet *sheet, guint row, const char *pattern) {
    return g_pattern_match_simple(pattern, sheet_cell(sheet, row, "name")) ||
           g_pattern_match_simple(pattern, project_of(sheet, row));
}

static gboolean is_picked(const Sheet *sheet, guint row, GStrv patterns) {
    for (GStrv pattern = patterns; pattern && *pattern; pattern++)
        if (row_matches(sheet, row, *pattern))
            return TRUE;
    return !patterns;
}

static gboolean check_patterns(const Sheet *sheet, GStrv patterns, GError **error) {
    for (; patterns && *patterns; patterns++) {
        guint row = 0;
        while (row < sheet->rows->len && !row_matches(sheet, row, *patterns))
            row++;
        if (row == sheet->rows->len)
            return fail(error, ERROR_USAGE, "no name or project in %s matches \"%s\". Correct --only.",
                        sheet->path, *patterns);
    }
    return TRUE;
}

static gboolean check_names(const Sheet *sheet, GError **error) {
    g_autoptr(GHashTable) names = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint row = 0; row < sheet->rows->len; row++) {
        const char *name = sheet_cell(sheet, row, "name");
        if (!g_hash_table_add(names, (gpointer)name)) {
            fail(error, ERROR_USAGE, "the name %s is taken. Give each bug its own.", name);
            return sheet_blame(sheet, row, error);
        }
    }
    return sheet->rows->len ||
           fail(error, ERROR_USAGE, "the manifest %s lists no bug. Add a row for each.", sheet->path);
}

GPtrArray *manifest_read(const char *path, const RowSelection *selection, GError **error) {
    static const char *const REQUIRED[] = {"name", "folder", NULL};
    g_autoptr(Sheet) sheet = sheet_read(path, "manifest", REQUIRED, error);
    if (!sheet || !check_names(sheet, error) || !check_patterns(sheet, selection->patterns, error))
        return NULL;
    g_autoptr(GPtrArray) bugs = g_ptr_array_new_with_free_func((GDestroyNotify)bug_free);
    guint picked = 0;
    for (guint row = 0; row < sheet->rows->len; row++) {
        if (!is_picked(sheet, row, selection->patterns) || !shard_has(selection->shard, picked++))
            continue;
        Bug *bug = read_bug(sheet, row, error);
        if (!bug) {
            sheet_blame(sheet, row, error);
            return NULL;
        }
        g_ptr_array_add(bugs, bug);
    }
    return g_steal_pointer(&bugs);
}
