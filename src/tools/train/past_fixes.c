#include "tools/train/past_fixes.h"

#include "base/error.h"
#include "base/files.h"
#include "corpus/history.h"
#include "corpus/sheet.h"

typedef struct {
    const FixSources *sources;
    FixVisitor visitor;
    gpointer data;
    json_t *skipped;
    Observer *observer;
    GHashTable *seen; /* the identities of the changes so far */
} Collector;

static void skip(Collector *collector, const char *name, const char *reason, const GError *cause) {
    json_count(collector->skipped, reason);
    if (cause || collector->sources->verbose)
        observer_notice(collector->observer, "%s is skipped: %s", name, cause ? cause->message : reason);
}

/* NULL for a fix that is skipped. */
static Change *admit(Collector *collector, const char *name, const GPtrArray *revisions) {
    g_autoptr(Change) change = change_of(revisions);
    if (!change || !change_is_within(change, collector->sources->lines))
        skip(collector, name, "it is not a fix of one line", NULL);
    else if (!g_hash_table_add(collector->seen, change_identity(change)))
        skip(collector, name, "it repeats another fix", NULL);
    else
        return g_steal_pointer(&change);
    return NULL;
}

static gboolean visit(Collector *collector, const PastFix *fix, GError **error) {
    const char *reason = NULL;
    g_autoptr(GError) cause = NULL;
    if (!collector->visitor(fix, collector->data, &reason, &cause)) {
        if (g_error_matches(cause, JELIXIR_ERROR, ERROR_SYSTEM))
            return fail(error, ERROR_SYSTEM, "%s", cause->message);
        reason = "javac cannot read its file";
    }
    if (reason)
        skip(collector, fix->name, reason, cause);
    return TRUE;
}

static gboolean collect_row(Collector *collector, const Sheet *sheet, guint row, GError **error) {
    g_autofree char *folder = sheet_path(sheet, row, "folder");
    g_autofree char *diff = sheet_path(sheet, row, "diff");
    g_autofree char *report_path = sheet_path(sheet, row, "report");
    const char *project = sheet_cell(sheet, row, "project");
    const char *name = sheet_cell(sheet, row, "name");
    name = name ? name : sheet_cell(sheet, row, "diff");
    observer_status(collector->observer, "%s (%u of %u)", name, row + 1, sheet->rows->len);

    g_autoptr(GError) cause = NULL;
    g_autoptr(GPtrArray) revisions = revisions_from_diff_file(folder, diff, &cause);
    g_autoptr(BugReport) report = revisions && report_path ? bug_report_read(report_path, &cause) : NULL;
    if (cause) {
        skip(collector, name, revisions ? "its report cannot be read" : "its diff does not apply", cause);
        return TRUE;
    }
    g_autoptr(Change) change = admit(collector, name, revisions);
    return !change ||
           visit(collector, &(PastFix){project ? project : "-", name, folder, change, report}, error);
}

static gboolean collect_list(Collector *collector, const char *path, GError **error) {
    static const char *const REQUIRED[] = {"folder", "diff", NULL};
    g_autoptr(Sheet) sheet = sheet_read(path, "list of fixes", REQUIRED, error);
    if (!sheet)
        return FALSE;
    observer_phase(collector->observer, "Reading the fixes of %s", path);
    for (guint row = 0; row < sheet->rows->len; row++)
        if (!collect_row(collector, sheet, row, error))
            return FALSE;
    return TRUE;
}

static gboolean collect_commit(Collector *collector, const char *folder, const Commit *commit,
                               const char *scratch, GError **error) {
    g_autoptr(GPtrArray) revisions = history_revisions(folder, commit);
    g_autoptr(Change) change = admit(collector, commit->id, revisions);
    if (!change)
        return TRUE;
    g_autofree char *tree = history_check_out_parent(folder, commit, scratch, error);
    g_autofree char *message = tree ? history_message(folder, commit->id, error) : NULL;
    if (!message)
        return FALSE;
    g_autoptr(BugReport) report =
        collector->sources->messages_as_reports ? bug_report_of_text(message) : NULL;
    g_autofree char *absolute = g_canonicalize_filename(folder, NULL);
    g_autofree char *project = g_path_get_basename(absolute);
    return visit(collector, &(PastFix){project, commit->id, tree, change, report}, error);
}

static gboolean collect_history(Collector *collector, const char *folder, GError **error) {
    observer_phase(collector->observer, "Mining the history of %s", folder);
    g_autoptr(GPtrArray) commits = history_small_commits(folder, collector->sources->messages, error);
    g_autofree char *scratch = commits ? scratch_new(error) : NULL;
    if (!scratch)
        return FALSE;
    gboolean going = TRUE;
    for (guint i = 0; going && i < commits->len; i++) {
        observer_status(collector->observer, "commit %u of %u", i + 1, commits->len);
        going = collect_commit(collector, folder, commits->pdata[i], scratch, error);
    }
    scratch_remove(scratch);
    return going;
}

gboolean past_fixes_visit(const FixSources *sources, FixVisitor visitor, gpointer data, json_t *skipped,
                          Observer *observer, GError **error) {
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    Collector collector = {sources, visitor, data, skipped, observer, seen};
    for (GStrv list = sources->lists; list && *list; list++)
        if (!collect_list(&collector, *list, error))
            return FALSE;
    for (GStrv folder = sources->histories; folder && *folder; folder++)
        if (!collect_history(&collector, *folder, error))
            return FALSE;
    return TRUE;
}
