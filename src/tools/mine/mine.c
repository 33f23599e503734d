#include "tools/mine/mine.h"

#include "base/error.h"
#include "base/terminal.h"
#include "corpus/columns.h"
#include "tools/mine/inject.h"
#include "tools/mine/mine_commit.h"
#include "tools/mine/mined.h"

#include <string.h>

enum {
    /* Going back in a history, builds break for good. */
    MOST_UNBUILT_IN_A_ROW = 8,
    /* A commit that changes more lines than this for each that a fix may have is not even read. */
    LINES_FOR_EACH_OF_CODE = 12,
    NAME_DIGITS = 8,
};

/* The work on one repository. */
typedef struct {
    const MineOptions *options;
    Observer *observer;
    json_t *row;
    guint small;   /* the commits so far that are small enough, of all shards */
    guint unbuilt; /* the last ones, in a row */
} Mining;

static gboolean skip(Mining *mining, const char *reason) {
    json_count(json_object_get(mining->row, "skipped"), reason);
    return TRUE;
}

static void count_outcome(Mining *mining, const json_t *outcome) {
    mining->unbuilt = json_get_bool(outcome, "unbuilt") ? mining->unbuilt + 1 : 0;
    if (json_get_string(outcome, "skipped"))
        skip(mining, json_get_string(outcome, "skipped"));
    else
        json_count(mining->row, "bugs");
    if (json_get_string(outcome, "held_out"))
        json_count(mining->row, "with_held_out_tests");
    if (json_get_bool(outcome, "unbuilt") && !json_object_get(mining->row, "first_failure"))
        json_object_set(mining->row, "first_failure", json_object_get(outcome, "cause"));
}

static gboolean try_commit(Mining *mining, const TestedCommit *commit, const char *fix, GError **error) {
    const MineOptions *options = mining->options;
    const char *project = json_get_string(mining->row, "name");
    g_autofree char *name = g_strdup_printf("%s-%.*s", project, NAME_DIGITS, commit->id);
    g_autoptr(json_t) outcome = mined_outcome_load(options->out, name, mining->observer);
    if (!outcome || (options->retries && json_get_string(outcome, "skipped"))) {
        observer_phase(mining->observer, "Trying %s", name);
        json_decref(outcome);
        outcome = mined_outcome_new(name, project, commit->id);
        if (!mine_commit(options, commit, fix, outcome, error) ||
            !mined_outcome_save(options->out, outcome, error))
            return FALSE;
        const char *skipped = json_get_string(outcome, "skipped");
        observer_notice(mining->observer, "%s: %s", name, skipped ? skipped : "a bug");
    }
    count_outcome(mining, outcome);
    return TRUE;
}

static gboolean consider(Mining *mining, const TestedCommit *commit, GError **error) {
    const MineOptions *options = mining->options;
    if (!*commit->sources)
        return skip(mining, "it changes only tests");
    if (!*commit->tests)
        return skip(mining, "it changes no test");
    if (commit->source_lines > (guint64)LINES_FOR_EACH_OF_CODE * options->lines)
        return skip(mining, "its change is too large");
    g_autofree char *fix = tested_commit_fix(commit, error);
    if (!fix)
        return FALSE;
    guint lines = diff_count_code_lines(fix);
    if (lines == 0 || lines > options->lines)
        return skip(mining, lines ? "its change is too large" : "it changes no code");
    if (!shard_has(options->shard, mining->small++))
        return skip(mining, "it is another shard's");
    if (json_get_int(mining->row, "bugs") >= options->most)
        return skip(mining, "there are enough bugs");
    if (mining->unbuilt >= MOST_UNBUILT_IN_A_ROW && !options->commits)
        return skip(mining, "the commits after it do not build");
    return try_commit(mining, commit, fix, error);
}

static gboolean mine_history(const MineOptions *options, const char *folder, json_t *row, Observer *observer,
                             GError **error) {
    observer_phase(observer, "Reading the history of %s", folder);
    g_autoptr(GStrvBuilder) words = g_strv_builder_new();
    if (options->messages)
        g_strv_builder_add_many(words, "--grep", options->messages, NULL);
    if (options->commits) {
        g_strv_builder_add_many(words, "--no-walk", "--end-of-options", NULL);
        g_strv_builder_addv(words, (const char **)options->commits);
    }
    g_auto(GStrv) selection = g_strv_builder_end(words);
    g_autoptr(GPtrArray) log = git_log(folder, (const char *const *)selection, error);
    g_autoptr(GHashTable) broken_tests = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    Mining mining = {options, observer, .row = row};
    for (guint i = 0; log && i < log->len; i++) {
        g_auto(TestedCommit) commit = tested_commit_of(folder, log->pdata[i]);
        commit.broken_tests = broken_tests;
        if (!consider(&mining, &commit, error))
            return FALSE;
    }
    return log != NULL;
}

/* One that can stand in a path and a sheet. */
static char *project_name(const MineOptions *options, const char *folder) {
    g_autofree char *path = g_canonicalize_filename(folder, NULL);
    char *name = options->name ? g_strdup(options->name) : g_path_get_basename(path);
    if (g_str_has_suffix(name, ".git") && strlen(name) > strlen(".git"))
        name[strlen(name) - strlen(".git")] = '\0';
    return g_strcanon(name, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "-.+", '_');
}

/* What is wrong with one repository does not keep the others from being mined. */
static gboolean mine_folder(const MineOptions *options, const char *folder, json_t *rows, Observer *observer,
                            GError **error) {
    g_autofree char *name = project_name(options, folder);
    json_t *row = json_pack("{ss si si s{}}", "name", name, "bugs", 0, "with_held_out_tests", 0, "skipped");
    json_array_append_new(rows, row);
    g_autoptr(GError) cause = NULL;
    if ((options->faults ? inject_faults : mine_history)(options, folder, row, observer, &cause))
        return TRUE;
    if (cause->code == ERROR_SYSTEM) {
        g_propagate_error(error, g_steal_pointer(&cause));
        return FALSE;
    }
    g_autofree char *message = g_utf8_make_valid(cause->message, -1);
    json_object_set_new(row, "error", json_string(message));
    return TRUE;
}

json_t *mine_run(const MineOptions *options, char *const *folders, Observer *observer, GError **error) {
    g_autoptr(json_t) rows = json_array();
    if (!mined_write_manifest(options->out, error))
        return NULL;
    gint64 bugs = 0;
    for (; *folders; folders++) {
        if (!mine_folder(options, *folders, rows, observer, error))
            return NULL;
        bugs += json_get_int(json_array_get(rows, json_array_size(rows) - 1), "bugs");
    }
    g_autofree char *path = mined_manifest_path(options->out);
    g_autofree char *manifest = g_utf8_make_valid(path, -1);
    return json_pack("{si sI ss sO}", "version", 1, "bugs", (json_int_t)bugs, "manifest", manifest,
                     "projects", rows);
}

char *mine_text(json_t *summary) {
    GString *text = g_string_new(NULL);
    size_t index = 0;
    json_t *row = NULL;
    json_array_foreach(json_object_get(summary, "projects"), index, row) {
        gint64 bugs = json_get_int(row, "bugs");
        g_string_append_printf(
            text, "%s: %" G_GINT64_FORMAT " bug%s, %" G_GINT64_FORMAT " with held-out tests.\n",
            json_get_string(row, "name"), bugs, text_plural(bugs), json_get_int(row, "with_held_out_tests"));
        skipped_append(text, json_object_get(row, "skipped"));
        if (json_get_string(row, "error"))
            g_string_append_printf(text, "It was given up: %s\n", json_get_string(row, "error"));
        else if (bugs == 0 && json_get_string(row, "first_failure"))
            g_string_append_printf(text, "The first failure was this: %s\n",
                                   json_get_string(row, "first_failure"));
        g_string_append_c(text, '\n');
    }
    if (json_get_int(summary, "bugs") > 0)
        g_string_append_printf(text, "To repair them: jelixir bench %s\n",
                               json_get_string(summary, "manifest"));
    return g_string_free(text, FALSE);
}
