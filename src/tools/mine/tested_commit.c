#include "tools/mine/tested_commit.h"

#include "base/files.h"
#include "base/text.h"
#include "corpus/revision.h"

TestedCommit tested_commit_of(const char *repository, const LogEntry *entry) {
    TestedCommit commit = {repository, .id = entry->id};
    g_autoptr(GStrvBuilder) sources = g_strv_builder_new();
    g_autoptr(GStrvBuilder) tests = g_strv_builder_new();
    for (guint i = 0; i < entry->files->len; i++) {
        const ChangedFile *file = &g_array_index(entry->files, ChangedFile, i);
        gboolean is_source = path_is_main_java(file->path);
        g_strv_builder_add(is_source ? sources : tests, file->path);
        commit.source_lines += is_source ? file->lines : 0;
    }
    commit.sources = g_strv_builder_end(sources);
    commit.tests = g_strv_builder_end(tests);
    return commit;
}

void tested_commit_clear(TestedCommit *commit) {
    g_strfreev(commit->sources);
    g_strfreev(commit->tests);
}

static char *ask_about(const TestedCommit *commit, const char *const *arguments, char *const *paths,
                       GError **error) {
    g_autoptr(GStrvBuilder) words = g_strv_builder_new();
    g_strv_builder_addv(words, (const char **)arguments);
    g_strv_builder_add(words, "--");
    g_strv_builder_addv(words, (const char **)paths);
    g_auto(GStrv) all = g_strv_builder_end(words);
    return git_ask(commit->repository, NULL, (const char *const *)all, error);
}

char *tested_commit_fix(const TestedCommit *commit, GError **error) {
    /* Unlike `git diff`, this heeds none of the user's settings. */
    const char *arguments[] = {"diff-tree", "-p", "-r", "--no-commit-id", "--relative", commit->id, NULL};
    return ask_about(commit, arguments, commit->sources, error);
}

guint diff_count_code_lines(const char *diff) {
    g_auto(GStrv) lines = g_strsplit(diff, "\n", -1);
    guint total = 0;
    guint removed = 0;
    guint added = 0;
    gboolean is_in_hunk = FALSE;
    for (GStrv line = lines; *line; line++) {
        char sign = **line;
        is_in_hunk = sign == '@' || (is_in_hunk && sign != 'd');
        if (!is_in_hunk || (sign != '+' && sign != '-' && sign != '\\')) {
            total += MAX(removed, added);
            removed = added = 0;
        } else if (!text_matches(*line + 1, "^\\s*(//|/\\*|\\*(\\s|/|$)|import\\s|$)")) {
            removed += sign == '-';
            added += sign == '+';
        }
    }
    return total + MAX(removed, added);
}

static gboolean restore(const TestedCommit *commit, const char *revision, char *const *paths,
                        const char *tree, const char *scratch, GError **error) {
    g_autofree char *prefix = git_prefix(commit->repository, error);
    if (!prefix)
        return FALSE;
    g_autofree char *source = g_strconcat(revision, ":", prefix, NULL);
    g_autofree char *index = g_build_filename(scratch, "index", NULL);
    return git_restore(commit->repository, source, paths, tree, index, error);
}

/* A test file that is gone by then stays as it was. */
static gboolean restore_tests(const TestedCommit *commit, const char *later, const char *tree,
                              const char *scratch, GError **error) {
    for (GStrv path = commit->tests; later && *path; path++) {
        g_autofree char *text = git_text(commit->repository, later, *path);
        if (*text && !restore(commit, later, (char *[]){*path, NULL}, tree, scratch, error))
            return FALSE;
    }
    return TRUE;
}

gboolean tested_commit_lay_out(const TestedCommit *commit, const char *later, const char *tree,
                               GError **error) {
    g_autofree char *scratch = scratch_new(error);
    if (!scratch)
        return FALSE;
    g_autofree char *parent = g_strconcat(commit->id, "^", NULL);
    gboolean is_laid_out = restore(commit, commit->id, (char *[]){".", NULL}, tree, scratch, error) &&
                           restore(commit, parent, commit->sources, tree, scratch, error) &&
                           restore_tests(commit, later, tree, scratch, error);
    scratch_remove(scratch);
    return is_laid_out;
}

GStrv tested_commit_later(const TestedCommit *commit, GError **error) {
    g_autofree char *range = g_strconcat(commit->id, "..HEAD", NULL);
    const char *arguments[] = {"rev-list",       "--reverse",   "--topo-order", "--ancestry-path",
                               "--full-history", "--no-merges", range,          NULL};
    g_autofree char *ids = ask_about(commit, arguments, commit->tests, error);
    return ids ? g_strsplit(g_strchomp(ids), "\n", -1) : NULL;
}
