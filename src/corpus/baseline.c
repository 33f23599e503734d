#include "corpus/baseline.h"

#include "base/error.h"
#include "corpus/git.h"

#include <string.h>

static void baseline_clear(gpointer data) {
    g_free(((BaseRevision *)data)->commit);
    g_free(((BaseRevision *)data)->description);
}

/* The one line that Git prints, for g_free; NULL if it refuses. */
static char *ask(const char *folder, const char *const *arguments) {
    char *answer = git_ask(folder, NULL, arguments, NULL);
    return answer ? g_strchomp(answer) : NULL;
}

/* In two steps, since a suffix would become part of a search such as :/text. */
static char *commit_named(const char *folder, const char *name) {
    g_autofree char *object =
        *name == '-' ? NULL : ask(folder, (const char *[]){"rev-parse", "--quiet", "--verify", name, NULL});
    g_autofree char *peeled = g_strconcat(object, "^{commit}", NULL);
    return object && *object != '^'
               ? ask(folder, (const char *[]){"rev-parse", "--quiet", "--verify", peeled, NULL})
               : NULL;
}

/* Takes `commit`, which may be NULL, and `description`. */
static void add(GArray *baselines, BaseKind kind, char *commit, char *description) {
    if (commit)
        g_array_append_val(baselines, ((BaseRevision){kind, commit, description}));
    else
        g_free(description);
}

/* The last commit that the head shares with that branch, here or at the origin; NULL if there is none. */
static char *fork_point(const char *folder, const char *branch) {
    g_autoptr(GStrvBuilder) words = g_strv_builder_new();
    g_strv_builder_add_many(words, "merge-base", "HEAD", NULL);
    for (const char *const *home = (const char *[]){"refs/heads/", "refs/remotes/origin/", NULL}; *home;
         home++) {
        g_autofree char *name = g_strconcat(*home, branch, NULL);
        g_autofree char *commit = commit_named(folder, name);
        if (commit)
            g_strv_builder_add(words, commit);
    }
    g_auto(GStrv) arguments = g_strv_builder_end(words);
    return arguments[2] ? ask(folder, (const char *const *)arguments) : NULL;
}

static void add_branch(GArray *baselines, const char *folder, const char *head) {
    g_autofree char *of_origin =
        ask(folder, (const char *[]){"symbolic-ref", "--quiet", "--short", "refs/remotes/origin/HEAD", NULL});
    g_autofree char *configured = ask(folder, (const char *[]){"config", "init.defaultBranch", NULL});
    g_autofree char *own = ask(folder, (const char *[]){"symbolic-ref", "--quiet", "--short", "HEAD", NULL});
    const char *slash = of_origin ? strchr(of_origin, '/') : NULL;
    const char *defaults[] = {slash ? slash + 1 : NULL, configured, "main", "master", "trunk"};
    for (gsize i = 0; i < G_N_ELEMENTS(defaults); i++) {
        g_autofree char *fork = defaults[i] ? fork_point(folder, defaults[i]) : NULL;
        if (!fork)
            continue;
        if (g_strcmp0(own, defaults[i]) != 0 && !g_str_equal(fork, head))
            add(baselines, BASE_BRANCH, g_steal_pointer(&fork),
                g_strdup_printf("the branch since it left %s", defaults[i]));
        return;
    }
}

static gboolean add_named(GArray *baselines, const char *folder, const char *since, GError **error) {
    g_autofree char *prefix = git_prefix(folder, error);
    if (!prefix) {
        g_prefix_error(error, "--since needs a Git repository; drop it, or run in a clone. ");
        return FALSE;
    }
    add(baselines, BASE_NAMED, commit_named(folder, since), g_strdup_printf("the work since %s", since));
    if (baselines->len > 0)
        return TRUE;
    g_autofree char *is_shallow = ask(folder, (const char *[]){"rev-parse", "--is-shallow-repository", NULL});
    return fail(error, ERROR_USAGE, "--since names '%s', which is no commit of this repository. %s", since,
                g_strcmp0(is_shallow, "true") == 0
                    ? "The clone is shallow: `git fetch --unshallow` brings the rest of its history"
                    : "Give a branch, a tag or a commit that `git log` shows");
}

GArray *baselines_find(const char *folder, const char *since, GError **error) {
    g_autoptr(GArray) baselines = g_array_new(FALSE, FALSE, sizeof(BaseRevision));
    g_array_set_clear_func(baselines, baseline_clear);
    if (since)
        return add_named(baselines, folder, since, error) ? g_steal_pointer(&baselines) : NULL;
    g_autofree char *head = commit_named(folder, "HEAD");
    if (head) {
        add(baselines, BASE_UNCOMMITTED, g_strdup(head), g_strdup("the uncommitted work"));
        add_branch(baselines, folder, head);
        add(baselines, BASE_LAST_COMMIT, commit_named(folder, "HEAD^"), g_strdup("the last commit"));
    }
    return g_steal_pointer(&baselines);
}
