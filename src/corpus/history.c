#include "corpus/history.h"

#include "base/error.h"
#include "base/files.h"
#include "base/limits.h"
#include "base/process.h"

#include <string.h>
#include <sys/stat.h>

/* A fix of one line may also add an import and a comment. Larger commits are not even read. */
enum {
    SMALL_COMMIT_LINES = 12
};

static char *git(const char *folder, char *const *environment, const char *const *arguments, GError **error) {
    g_autoptr(GStrvBuilder) words = g_strv_builder_new();
    g_strv_builder_add_many(words, "git", "-C", folder, "-c", "core.hooksPath=/dev/null", "-c",
                            "core.fsmonitor=false", "-c", "core.sparseCheckout=false", "-c",
                            "core.splitIndex=false", "-c", "log.showSignature=false", NULL);
    g_strv_builder_addv(words, (const char **)arguments);
    g_auto(GStrv) argv = g_strv_builder_end(words);
    g_autoptr(ProcessOutput) output =
        process_run(&(ProcessSpec){.argv = argv, .environment = environment}, DEADLINE_NEVER, error);
    if (output && output->status != 0)
        fail(error, ERROR_USAGE, "Git cannot read the history of %s: %s", folder,
             g_strstrip(output->err->str));
    return output && output->status == 0 ? g_strdup(output->out->str) : NULL;
}

/* For output of any size, of which process_run would keep only the end. */
static GBytes *git_through_file(const char *folder, const char *const *arguments, GError **error) {
    g_autofree char *scratch = scratch_new(error);
    if (!scratch)
        return NULL;
    g_autofree char *flag = g_strconcat("--output=", scratch, "/output", NULL);
    g_autoptr(GStrvBuilder) words = g_strv_builder_new();
    g_strv_builder_add_many(words, arguments[0], flag, NULL);
    g_strv_builder_addv(words, (const char **)arguments + 1);
    g_auto(GStrv) argv = g_strv_builder_end(words);
    g_autofree char *nothing = git(folder, NULL, (const char *const *)argv, error);
    GBytes *bytes = nothing ? file_read(strchr(flag, '=') + 1, "history", LIMIT_TABLE_BYTES, error) : NULL;
    scratch_remove(scratch);
    return bytes;
}

gboolean history_exists(const char *folder) {
    g_autofree char *head = git(folder, NULL, (const char *[]){"rev-parse", "--verify", "HEAD", NULL}, NULL);
    return head != NULL;
}

static void commit_free(Commit *commit) {
    g_free(commit->id);
    g_free(commit->path);
    g_free(commit);
}

/* One commit of the log, as far as it has been read. */
typedef struct {
    const char *id;
    const char *path;
    guint files;
    guint64 lines;
} Entry;

static void finish_entry(GPtrArray *commits, const Entry *entry) {
    if (entry->files != 1 || entry->lines > SMALL_COMMIT_LINES)
        return;
    Commit *commit = g_new(Commit, 1);
    *commit = (Commit){g_strdup(entry->id), g_strdup(entry->path)};
    g_ptr_array_add(commits, commit);
}

/* `counts` is "added<TAB>removed<TAB>path". */
static void add_file(Entry *entry, const char *counts) {
    char *end = NULL;
    guint64 added = g_ascii_strtoull(counts, &end, 10);
    guint64 removed = g_ascii_strtoull(end, &end, 10);
    if (*end != '\t' || !path_is_main_java(end + 1))
        return;
    entry->path = end + 1;
    entry->files++;
    entry->lines += added + removed;
}

GPtrArray *history_small_commits(const char *folder, const char *messages, GError **error) {
    g_autofree char *grep = g_strconcat("--grep=", messages, NULL);
    const char *arguments[] = {"log",          "-z",
                               "--format=%H",  "--numstat",
                               "--no-merges",  "--min-parents=1",
                               "--no-renames", "--no-textconv",
                               "--relative",   "--full-history",
                               "-i",           "-E",
                               grep,           "--",
                               "*.java",       NULL};
    g_autoptr(GBytes) log = git_through_file(folder, arguments, error);
    if (!log)
        return NULL;
    GPtrArray *commits = g_ptr_array_new_with_free_func((GDestroyNotify)commit_free);
    const char *text = g_bytes_get_data(log, NULL);
    Entry entry = {0};
    for (gsize at = 0; at < g_bytes_get_size(log); at += strlen(text + at) + 1) {
        if (strchr(text + at, '\t')) {
            add_file(&entry, text + at);
        } else {
            finish_entry(commits, &entry);
            entry = (Entry){.id = text + at};
        }
    }
    finish_entry(commits, &entry);
    return commits;
}

/* The path of `folder` within its repository: empty, or ending in a slash. */
static char *prefix_of(const char *folder, GError **error) {
    char *prefix = git(folder, NULL, (const char *[]){"rev-parse", "--show-prefix", NULL}, error);
    return prefix ? g_strchomp(prefix) : NULL;
}

/* Empty for a file that the commit adds or removes. */
static char *text_at(const char *folder, const char *id, const char *suffix, const char *path) {
    g_autofree char *name = g_strconcat(id, suffix, ":", path, NULL);
    char *text = git(folder, NULL, (const char *[]){"cat-file", "blob", name, NULL}, NULL);
    return text ? text : g_strdup("");
}

GPtrArray *history_revisions(const char *folder, const Commit *commit, GError **error) {
    g_autofree char *prefix = prefix_of(folder, error);
    if (!prefix)
        return NULL;
    g_autofree char *path = g_strconcat(prefix, commit->path, NULL);
    g_autofree char *before = text_at(folder, commit->id, "^", path);
    g_autofree char *after = text_at(folder, commit->id, "", path);
    GPtrArray *revisions = g_ptr_array_new_with_free_func((GDestroyNotify)revision_free);
    g_ptr_array_add(revisions, revision_new(commit->path, before, after));
    return revisions;
}

char *history_message(const char *folder, const Commit *commit, GError **error) {
    return git(folder, NULL, (const char *[]){"log", "-1", "--format=%B", commit->id, NULL}, error);
}

char *history_check_out_parent(const char *folder, const Commit *commit, const char *scratch,
                               GError **error) {
    g_autofree char *prefix = prefix_of(folder, error);
    g_autofree char *store =
        prefix ? git(folder, NULL, (const char *[]){"rev-parse", "--absolute-git-dir", NULL}, error) : NULL;
    if (!store)
        return NULL;
    g_autofree char *tree = g_build_filename(scratch, "tree", NULL);
    g_autofree char *own_store = g_strconcat("GIT_DIR=", g_strchomp(store), NULL);
    g_autofree char *own_tree = g_strconcat("GIT_WORK_TREE=", tree, NULL);
    g_autofree char *own_index = g_strconcat("GIT_INDEX_FILE=", scratch, "/index", NULL);
    g_autofree char *source = g_strconcat("--source=", commit->id, "^", NULL);
    g_mkdir_with_parents(tree, S_IRWXU);
    const char *arguments[] = {"restore", source, "--staged", "--worktree", "--", "*.java", NULL};
    g_autofree char *nothing = git(tree, (char *[]){own_store, own_tree, own_index, NULL}, arguments, error);
    return nothing ? g_build_filename(tree, prefix, NULL) : NULL;
}
