#include "tools/study/study.h"

#include "base/error.h"
#include "base/files.h"
#include "base/limits.h"
#include "base/text.h"
#include "corpus/columns.h"
#include "corpus/history.h"
#include "corpus/reader.h"
#include "tools/study/tally.h"

typedef struct {
    const char *folder;
    Reader *reader;
    Observer *observer;
    json_t *summary;
} Study;

static void count(Study *study, const char *name) {
    json_count(study->summary, name);
}

/* One file that cannot be read does not end the study; a machine that cannot run javac does. */
static gboolean pass_over(Study *study, const char *name, const GError *cause, GError **error) {
    if (g_error_matches(cause, JELIXIR_ERROR, ERROR_SYSTEM))
        return fail(error, ERROR_SYSTEM, "%s", cause->message);
    observer_notice(study->observer, "%s is skipped: %s", name, cause->message);
    count(study, "skipped");
    return TRUE;
}

static gboolean study_file(Study *study, const char *path, GError **error) {
    g_autoptr(GError) cause = NULL;
    g_autofree char *full = g_build_filename(study->folder, path, NULL);
    g_autoptr(GBytes) bytes = file_read(full, "source", LIMIT_SOURCE_BYTES, &cause);
    g_autofree char *text = bytes ? java_text_decode(bytes_text(bytes)) : NULL;
    const Unit *unit = text ? reader_read(study->reader, NULL, path, text, &cause) : NULL;
    if (!unit)
        return pass_over(study, path, cause, error);
    count(study, "files");
    tally_statements(json_object_get(study->summary, "statements"), unit);
    return TRUE;
}

static gboolean study_files(Study *study, GError **error) {
    g_auto(GStrv) files = folder_list(study->folder, ".java");
    guint total = g_strv_length(files);
    observer_phase(study->observer, "Reading the sources");
    for (guint i = 0; i < total; i++) {
        observer_status(study->observer, "file %u of %u", i + 1, total);
        if (files[i][0] != '.' && path_is_main_java(files[i]) && !study_file(study, files[i], error))
            return FALSE;
    }
    return json_get_int(study->summary, "files") > 0 ||
           fail(error, ERROR_USAGE, "%s has no Java sources, apart from tests. Name a Java project's folder.",
                study->folder);
}

/* A fix is of the kind of the statement that it leaves, or else of the one that it removes. */
static gboolean study_change(Study *study, const Change *change, GError **error) {
    gboolean removes = change->after.first == change->after.end;
    const Side *side = removes ? &change->before : &change->after;
    const char *path = change->revision->path;
    gboolean other_call = FALSE;
    if (!removes && change->before.first < change->before.end) {
        const Unit *old = reader_read(study->reader, NULL, path, change->before.text, error);
        if (!old)
            return FALSE;
        other_call = side_changes_call(&change->before, old);
    }
    const Unit *unit = reader_read(study->reader, NULL, path, side->text, error);
    if (unit)
        tally_fix(json_object_get(study->summary, "fixes"), side, unit, other_call);
    return unit != NULL;
}

static gboolean study_history(Study *study, const char *messages, GError **error) {
    observer_phase(study->observer, "Mining the history");
    g_autoptr(GPtrArray) commits = history_small_commits(study->folder, messages, error);
    if (!commits)
        return FALSE;
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    json_object_set_new(study->summary, "fixes", tally_new());
    for (guint i = 0; i < commits->len; i++) {
        const Commit *commit = commits->pdata[i];
        observer_status(study->observer, "commit %u of %u", i + 1, commits->len);
        g_autoptr(GPtrArray) revisions = history_revisions(study->folder, commit);
        g_autoptr(Change) change = change_of(revisions);
        g_autoptr(GError) cause = NULL;
        if (change && change_is_within(change, 1) && g_hash_table_add(seen, change_identity(change)) &&
            !study_change(study, change, &cause) && !pass_over(study, commit->id, cause, error))
            return FALSE;
    }
    return TRUE;
}

json_t *study_run(const char *folder, const char *messages, Observer *observer, GError **error) {
    if (!g_file_test(folder, G_FILE_TEST_IS_DIR)) {
        fail(error, ERROR_USAGE, "there is no folder %s. Name a Java project's folder.", folder);
        return NULL;
    }
    g_autoptr(Reader) reader = reader_new(error);
    g_autoptr(json_t) summary = json_pack("{si si si so sn}", "version", 1, "files", 0, "skipped", 0,
                                          "statements", tally_new(), "fixes");
    Study study = {folder, reader, observer, summary};
    if (!reader || !study_files(&study, error) ||
        (history_exists(folder) && !study_history(&study, messages, error)))
        return NULL;
    return g_steal_pointer(&summary);
}

static void append_row(GString *rows, const char *name, const json_t *counts, const json_t *tally) {
    double all = (double)json_get_int(tally, "count");
    double own = (double)json_get_int(counts, "count");
    double calls = (double)json_get_int(counts, "with_call");
    if (own > 0)
        g_string_append_printf(rows, "\n%s\t%.0f\t%.0f%%\t%.0f\t%.0f%%", name, own, 100 * own / all, calls,
                               100 * calls / own);
}

static void append_tally(GString *text, const char *what, const json_t *tally) {
    if (json_get_int(tally, "count") == 0) {
        g_string_append_printf(text, "\nThere are no %s.\n", what);
        return;
    }
    g_autoptr(GString) rows = g_string_new(what);
    g_string_append(rows, "\tcount\tof all\twith a call\tshare");
    const char *kind = NULL;
    const json_t *counts = NULL;
    json_object_foreach(json_object_get(tally, "kinds"), kind, counts) {
        append_row(rows, kind, counts, tally);
    }
    append_row(rows, "all", tally, tally);
    g_string_append_c(text, '\n');
    columns_append(text, rows->str);
}

char *study_text(json_t *summary) {
    GString *text = g_string_new(NULL);
    g_string_append_printf(text, "Java files, without tests: %" G_GINT64_FORMAT "\n",
                           json_get_int(summary, "files"));
    append_tally(text, "statements", json_object_get(summary, "statements"));
    if (json_is_null(json_object_get(summary, "fixes")))
        g_string_append(text, "\nThere is no Git history in which to look for fixes.\n");
    else
        append_tally(text, "one-line fixes", json_object_get(summary, "fixes"));
    return g_string_free(text, FALSE);
}
