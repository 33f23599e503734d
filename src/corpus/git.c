#include "corpus/git.h"

#include "base/error.h"
#include "base/files.h"
#include "base/limits.h"
#include "base/process.h"
#include "project/strings.h"

#include <string.h>
#include <sys/stat.h>

static GString *run_git(const char *folder, char *const *environment, const char *const *arguments,
                        GError **error) {
    g_autoptr(GStrvBuilder) words = g_strv_builder_new();
    g_strv_builder_add_many(words, "git", "-C", folder, "-c", "core.hooksPath=/dev/null", "-c",
                            "core.fsmonitor=false", "-c", "core.sparseCheckout=false", "-c",
                            "core.splitIndex=false", "-c", "log.showSignature=false", NULL);
    g_strv_builder_addv(words, (const char **)arguments);
    g_auto(GStrv) argv = g_strv_builder_end(words);
    /* Git gives a hook in a linked work tree this alone, with which any folder is the top of the repository.
     */
    g_auto(GStrv) variables = NULL;
    if (g_getenv("GIT_DIR") && !g_getenv("GIT_WORK_TREE"))
        strings_add(&variables, "GIT_DIR");
    strings_extend(&variables, environment);
    g_autoptr(ProcessOutput) output =
        process_run(&(ProcessSpec){.argv = argv, .environment = variables}, DEADLINE_NEVER, error);
    if (output && output->status != 0)
        fail(error, ERROR_USAGE, "Git cannot read the history of %s: %s", folder,
             g_strstrip(output->err->str));
    return output && output->status == 0 ? g_string_new_len(output->out->str, (gssize)output->out->len)
                                         : NULL;
}

char *git_ask(const char *folder, char *const *environment, const char *const *arguments, GError **error) {
    GString *answer = run_git(folder, environment, arguments, error);
    return answer ? g_string_free(answer, FALSE) : NULL;
}

GBytes *git_ask_bytes(const char *folder, const char *const *arguments, GError **error) {
    /* A partial clone would otherwise fetch what it lacks, and so be written to. */
    GString *answer = run_git(folder, (char *[]){"GIT_NO_LAZY_FETCH=1", NULL}, arguments, error);
    return answer ? g_string_free_to_bytes(answer) : NULL;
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
    g_autofree char *nothing = git_ask(folder, NULL, (const char *const *)argv, error);
    GBytes *bytes = nothing ? file_read(strchr(flag, '=') + 1, "history", LIMIT_TABLE_BYTES, error) : NULL;
    scratch_remove(scratch);
    return bytes;
}

char *git_prefix(const char *folder, GError **error) {
    char *prefix = git_ask(folder, NULL, (const char *[]){"rev-parse", "--show-prefix", NULL}, error);
    return prefix ? g_strchomp(prefix) : NULL;
}

char *git_text(const char *folder, const char *revision, const char *path) {
    g_autofree char *prefix = git_prefix(folder, NULL);
    g_autofree char *name = g_strconcat(revision, ":", prefix ? prefix : "", path, NULL);
    char *text = git_ask(folder, NULL, (const char *[]){"cat-file", "blob", name, NULL}, NULL);
    return text ? text : g_strdup("");
}

gboolean git_restore(const char *folder, const char *source, char *const *paths, const char *tree,
                     const char *index, GError **error) {
    g_autofree char *store =
        git_ask(folder, NULL, (const char *[]){"rev-parse", "--absolute-git-dir", NULL}, error);
    if (!store)
        return FALSE;
    g_autofree char *own_store = g_strconcat("GIT_DIR=", g_strchomp(store), NULL);
    g_autofree char *own_tree = g_strconcat("GIT_WORK_TREE=", tree, NULL);
    g_autofree char *own_index = g_strconcat("GIT_INDEX_FILE=", index, NULL);
    g_autoptr(GStrvBuilder) words = g_strv_builder_new();
    g_strv_builder_add_many(words, "restore", "--source", source, "--staged", "--worktree", "--", NULL);
    g_strv_builder_addv(words, (const char **)paths);
    g_auto(GStrv) arguments = g_strv_builder_end(words);
    g_mkdir_with_parents(tree, ACCESSPERMS);
    g_autofree char *nothing =
        git_ask(tree, (char *[]){own_store, own_tree, own_index, "GIT_LFS_SKIP_SMUDGE=1", NULL},
                (const char *const *)arguments, error);
    return nothing != NULL;
}

static void changed_file_clear(gpointer file) {
    g_free(((ChangedFile *)file)->path);
}

static void log_entry_free(gpointer data) {
    LogEntry *entry = data;
    g_free(entry->id);
    g_array_unref(entry->files);
    g_free(entry);
}

/* `counts` is "added<TAB>removed<TAB>path". */
static void add_file(LogEntry *entry, const char *counts) {
    char *end = NULL;
    guint64 added = g_ascii_strtoull(counts, &end, 10);
    guint64 removed = g_ascii_strtoull(end, &end, 10);
    if (*end == '\t')
        g_array_append_val(entry->files, ((ChangedFile){g_strdup(end + 1), added + removed}));
}

GPtrArray *git_log(const char *folder, const char *const *selection, GError **error) {
    g_autoptr(GStrvBuilder) words = g_strv_builder_new();
    g_strv_builder_add_many(words, "log", "-z", "--format=%H", "--numstat", "--no-merges", "--min-parents=1",
                            "--no-renames", "--no-textconv", "--relative", "--full-history", "-i", "-E",
                            NULL);
    g_strv_builder_addv(words, (const char **)selection);
    g_strv_builder_add_many(words, "--", "*.java", NULL);
    g_auto(GStrv) arguments = g_strv_builder_end(words);
    g_autoptr(GBytes) log = git_through_file(folder, (const char *const *)arguments, error);
    if (!log)
        return NULL;
    GPtrArray *entries = g_ptr_array_new_with_free_func(log_entry_free);
    const char *text = g_bytes_get_data(log, NULL);
    LogEntry *entry = NULL;
    for (gsize at = 0; at < g_bytes_get_size(log); at += strlen(text + at) + 1) {
        if (entry && strchr(text + at, '\t')) {
            add_file(entry, text + at);
            continue;
        }
        entry = g_new(LogEntry, 1);
        *entry = (LogEntry){g_strdup(text + at), g_array_new(FALSE, FALSE, sizeof(ChangedFile))};
        g_array_set_clear_func(entry->files, changed_file_clear);
        g_ptr_array_add(entries, entry);
    }
    return entries;
}
