/* The layout is that of gitrepository-layout(5). */
#include "project/repository.h"

#include "base/error.h"
#include "base/files.h"
#include "base/text.h"
#include "project/strings.h"

#include <errno.h>
#include <stdlib.h>

const char *const REPOSITORY_VARIABLES[] = {"GIT_DIR",
                                            "GIT_WORK_TREE",
                                            "GIT_COMMON_DIR",
                                            "GIT_INDEX_FILE",
                                            "GIT_OBJECT_DIRECTORY",
                                            "GIT_SHALLOW_FILE",
                                            "GIT_GRAFT_FILE",
                                            "GIT_CONFIG",
                                            "GIT_CONFIG_PARAMETERS",
                                            "GIT_CONFIG_COUNT",
                                            "GIT_PREFIX",
                                            "GIT_IMPLICIT_WORK_TREE",
                                            "GIT_QUARANTINE_PATH",
                                            NULL};

/* As section.key. Any other setting might name a program, or a path into the user's repository. */
#define SAFE_SETTINGS                                                                                        \
    "(?i)^(core\\.(repositoryformatversion|filemode|symlinks|ignorecase|autocrlf|eol|abbrev)"                \
    "|extensions\\.(objectformat|refstorage|partialclone)|user\\.(name|email)|branch\\.(remote|merge)"       \
    "|remote\\.(url|fetch|promisor|partialclonefilter))$"

typedef struct {
    char *top;    /* of the work tree */
    char *own;    /* holds HEAD and the index */
    char *common; /* holds the objects and the refs; `own`, but for a linked work tree */
} Repository;

static void repository_clear(Repository *repository) {
    g_free(repository->top);
    g_free(repository->own);
    g_free(repository->common);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Repository, repository_clear)

/* The folder that the file `name` points to, after `prefix`; NULL if it is no such file. */
static char *follow(const char *folder, const char *name, const char *prefix) {
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_autofree char *text = NULL;
    if (!g_file_test(path, G_FILE_TEST_IS_REGULAR) || !g_file_get_contents(path, &text, NULL, NULL) ||
        !g_str_has_prefix(text, prefix))
        return NULL;
    const char *target = g_strchomp(text + strlen(prefix));
    g_autofree char *joined = g_build_filename(g_path_is_absolute(target) ? "/" : folder, target, NULL);
    return realpath(joined, NULL);
}

static gboolean open_at(Repository *repository, const char *top, const char *own) {
    g_autofree char *linked = follow(own, "commondir", "");
    const char *common = linked ? linked : own;
    if (!path_exists(own, "HEAD") || !path_exists(common, "objects"))
        return FALSE;
    *repository = (Repository){g_strdup(top), g_strdup(own), g_strdup(common)};
    return TRUE;
}

static gboolean open_above(Repository *repository, const char *folder) {
    g_autofree char *pointed = follow(folder, ".git", "gitdir: ");
    g_autofree char *plain = g_build_filename(folder, ".git", NULL);
    g_autofree char *parent = g_path_get_dirname(folder);
    return open_at(repository, folder, pointed ? pointed : plain) ||
           (!g_str_equal(parent, folder) && open_above(repository, parent));
}

static gboolean open_from_environment(Repository *repository, const char *folder) {
    const char *tree = g_getenv("GIT_WORK_TREE");
    g_autofree char *own = g_getenv("GIT_DIR") ? realpath(g_getenv("GIT_DIR"), NULL) : NULL;
    g_autofree char *top = realpath(tree ? tree : ".", NULL);
    return own && top && path_below(top, folder) && open_at(repository, top, own);
}

/* A file that is not there is passed over: Git makes most of them only when it needs them. */
static gboolean copy_one(const char *from, const char *name, const char *to, GChecksum *digest,
                         GError **error) {
    g_autofree char *source = g_build_filename(from, name, NULL);
    g_autofree char *target = g_build_filename(to, name, NULL);
    g_autofree char *content = NULL;
    gsize size = 0;
    g_autoptr(GError) cause = NULL;
    if (!g_file_get_contents(source, &content, &size, &cause))
        return cause->code == G_FILE_ERROR_NOENT ||
               fail(error, ERROR_PROJECT, "cannot read the Git repository: %s. Check its permissions.",
                    cause->message);
    if (digest) {
        g_checksum_update(digest, (const guchar *)name, (gssize)strlen(name) + 1);
        g_checksum_update(digest, (const guchar *)content, (gssize)size + 1);
    }
    return file_write(target, content, size, error);
}

static gboolean copy_folder(const char *from, const char *name, const char *to, GChecksum *digest,
                            GError **error) {
    g_autofree char *folder = g_build_filename(from, name, NULL);
    g_auto(GStrv) files = folder_list(folder, "");
    for (char **file = files; *file; file++) {
        g_autofree char *path = g_build_filename(name, *file, NULL);
        if (!g_str_has_suffix(path, ".lock") && !copy_one(from, path, to, digest, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean copy_refs(const char *from, const char *to, GChecksum *digest, GError **error) {
    return copy_folder(from, "refs", to, digest, error) && copy_folder(from, "reftable", to, digest, error) &&
           copy_one(from, "packed-refs", to, digest, error) && copy_one(from, "shallow", to, digest, error);
}

/* An index may be split over several files. It changes with every `git status`, so no digest takes it. */
static gboolean copy_index(const char *from, const char *to, GError **error) {
    g_autoptr(GDir) folder = g_dir_open(from, 0, NULL);
    for (const char *name; folder && (name = g_dir_read_name(folder));)
        if (g_str_has_prefix(name, "sharedindex.") && !copy_one(from, name, to, NULL, error))
            return FALSE;
    return copy_one(from, "index", to, NULL, error);
}

static void append_safe_settings(GString *safe, const char *text) {
    /* A section's header, or else a setting, whose value may go on after a backslash. */
    g_autoptr(GRegex) syntax = g_regex_new(
        "[#;].*|\\[([a-z]+)(?:\"(?:\\\\.|[^\"\\n])*\"|[^]\"\\n])*]|([\\w-]+)(?:\\\\\\r?\\n|\\\\.|[^\\n])*",
        G_REGEX_RAW | G_REGEX_CASELESS, 0, NULL);
    g_autofree char *section = g_strdup("");
    g_autoptr(GMatchInfo) match = NULL;
    for (g_regex_match(syntax, text, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        g_autofree char *whole = g_match_info_fetch(match, 0);
        if (*whole == '[') {
            g_free(section);
            section = g_match_info_fetch(match, 1);
            g_string_append_printf(safe, "%s\n", whole);
            /* A remote may be another folder of the user's, and nothing is to be published. */
            if (g_ascii_strcasecmp(section, "remote") == 0)
                g_string_append(safe, "\tpushurl = /dev/null\n");
            continue;
        }
        g_autofree char *key = g_match_info_fetch(match, 2);
        g_autofree char *name = g_strconcat(section, ".", key, NULL);
        if (text_matches(name, SAFE_SETTINGS))
            g_string_append_printf(safe, "\t%s\n", whole);
    }
}

static gboolean write_config(const char *from, const char *to, GError **error) {
    g_autofree char *source = g_build_filename(from, "config", NULL);
    g_autofree char *target = g_build_filename(to, "config", NULL);
    g_autofree char *text = NULL;
    g_autoptr(GString) safe = g_string_new("[core]\n\tbare = false\n\tfsmonitor = false\n[gc]\n\tauto = 0\n");
    if (g_file_get_contents(source, &text, NULL, NULL))
        append_safe_settings(safe, text);
    return file_write(target, safe->str, safe->len, error);
}

static gboolean write_line(const char *folder, const char *name, const char *line, GError **error) {
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_autofree char *text = g_strconcat(line, "\n", NULL);
    return file_write(path, text, strlen(text), error);
}

static gboolean mirror_common(const char *from, const char *to, GChecksum *digest, GError **error) {
    for (char **name = (char *[]){"refs", "objects/pack", "hooks", NULL}; *name; name++) {
        g_autofree char *folder = g_build_filename(to, *name, NULL);
        if (g_mkdir_with_parents(folder, 0777) != 0)
            return file_fail_to_write(folder, errno, error);
    }
    g_autofree char *objects = g_build_filename(from, "objects", NULL);
    return write_line(to, "objects/info/alternates", objects, error) && write_config(from, to, error) &&
           copy_folder(from, "info", to, NULL, error) && copy_refs(from, to, digest, error);
}

gboolean repository_mirror(const char *folder, const char *root, const char *scratch, GChecksum *digest,
                           GError **error) {
    g_autofree char *real = realpath(folder, NULL);
    g_auto(Repository) repository = {0};
    if (!real || !(open_above(&repository, real) || open_from_environment(&repository, real)))
        return TRUE;
    g_autofree char *own = g_build_filename(g_str_equal(repository.top, real) ? root : scratch, ".git", NULL);
    gboolean is_linked = !g_str_equal(repository.own, repository.common);
    /* JGit before version 7 knows no linked work tree, so the two folders become one. Two reftables cannot.
     */
    gboolean stays_linked = is_linked && path_exists(repository.own, "reftable");
    g_autofree char *common = g_build_filename(own, stays_linked ? "common" : NULL, NULL);
    return mirror_common(repository.common, common, digest, error) &&
           (!stays_linked || write_line(own, "commondir", "common", error)) &&
           (!is_linked || copy_refs(repository.own, own, digest, error)) &&
           copy_one(repository.own, "HEAD", own, digest, error) && copy_index(repository.own, own, error);
}
