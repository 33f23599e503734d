#include "corpus/history.h"

#include "corpus/git.h"

/* A fix of one line may also add an import and a comment. Larger commits are not even read. */
enum {
    SMALL_COMMIT_LINES = 12
};

gboolean history_exists(const char *folder) {
    g_autofree char *head =
        git_ask(folder, NULL, (const char *[]){"rev-parse", "--verify", "HEAD", NULL}, NULL);
    return head != NULL;
}

static void commit_free(Commit *commit) {
    g_free(commit->id);
    g_free(commit->path);
    g_free(commit);
}

/* The one file that it changes, apart from tests; NULL if there are more, or if the change is large. */
static const ChangedFile *only_file(const LogEntry *entry) {
    const ChangedFile *only = NULL;
    for (guint i = 0; i < entry->files->len; i++) {
        const ChangedFile *file = &g_array_index(entry->files, ChangedFile, i);
        if (!path_is_main_java(file->path))
            continue;
        if (only || file->lines > SMALL_COMMIT_LINES)
            return NULL;
        only = file;
    }
    return only;
}

GPtrArray *history_small_commits(const char *folder, const char *messages, GError **error) {
    g_autoptr(GPtrArray) log = git_log(folder, (const char *[]){"--grep", messages, NULL}, error);
    if (!log)
        return NULL;
    GPtrArray *commits = g_ptr_array_new_with_free_func((GDestroyNotify)commit_free);
    for (guint i = 0; i < log->len; i++) {
        const LogEntry *entry = log->pdata[i];
        const ChangedFile *file = only_file(entry);
        if (file)
            g_ptr_array_add(commits,
                            g_memdup2(&(Commit){g_strdup(entry->id), g_strdup(file->path)}, sizeof(Commit)));
    }
    return commits;
}

GPtrArray *history_revisions(const char *folder, const Commit *commit) {
    g_autofree char *parent = g_strconcat(commit->id, "^", NULL);
    g_autofree char *before = git_text(folder, parent, commit->path);
    g_autofree char *after = git_text(folder, commit->id, commit->path);
    GPtrArray *revisions = g_ptr_array_new_with_free_func((GDestroyNotify)revision_free);
    g_ptr_array_add(revisions, revision_new(commit->path, before, after));
    return revisions;
}

char *history_message(const char *folder, const char *id, GError **error) {
    return git_ask(folder, NULL, (const char *[]){"log", "-1", "--format=%B", id, NULL}, error);
}

char *history_check_out_parent(const char *folder, const Commit *commit, const char *scratch,
                               GError **error) {
    g_autofree char *prefix = git_prefix(folder, error);
    g_autofree char *tree = g_build_filename(scratch, "tree", NULL);
    g_autofree char *index = g_build_filename(scratch, "index", NULL);
    g_autofree char *parent = g_strconcat(commit->id, "^", NULL);
    return prefix && git_restore(folder, parent, (char *[]){"*.java", NULL}, tree, index, error)
               ? g_build_filename(tree, prefix, NULL)
               : NULL;
}
