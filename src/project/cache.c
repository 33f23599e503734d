#include "project/cache.h"

#include "base/compare.h"
#include "base/files.h"
#include "project/strings.h"
#include "project/test_filter.h"

#include <glib/gstdio.h>
#include <stdlib.h>
#include <utime.h>

/* Rises when the snapshot changes its form, or when the same project would be built differently. */
#define CACHE_FORMAT "5"

/* Variables that differ between two shells or terminals of one user. Any other may steer a build. */
static const char *const PASSING_VARIABLES[] = {
    "_=",           "PWD=",  "OLDPWD=",        "SHLVL=",   "COLUMNS=", "LINES=",
    "NO_COLOR=",    "TERM",  "TMUX",           "STY=",     "WINDOW",   "SSH_",
    "GPG_TTY",      "DBUS_", "GNOME_",         "KONSOLE_", "KITTY_",   "VSCODE",
    "XDG_SESSION_", "WT_",   "INVOCATION_ID=", "JOURNAL_", "TMPDIR=",  "G_MESSAGES_DEBUG=",
    NULL,
};

static void digest_string(GChecksum *digest, const char *string) {
    g_checksum_update(digest, (const guchar *)(string ? string : "\1"), -1);
    g_checksum_update(digest, (const guchar *)"", 1);
}

static void digest_strings(GChecksum *digest, char *const *strings) {
    for (; strings && *strings; strings++)
        digest_string(digest, *strings);
    digest_string(digest, NULL);
}

static void digest_environment(GChecksum *digest) {
    g_auto(GStrv) variables = g_get_environ();
    qsort((void *)variables, g_strv_length(variables), sizeof *variables, compare_strings);
    for (char **variable = variables; *variable; variable++)
        if (!string_starts_with_any(*variable, PASSING_VARIABLES))
            digest_string(digest, *variable);
}

/* Tells one version of a program from the next. */
static void digest_program(GChecksum *digest, const char *path) {
    GStatBuf status = {0};
    (void)g_stat(path, &status);
    g_autofree char *text = g_strdup_printf("%s %ld %ld", path, (long)status.st_size, (long)status.st_mtime);
    digest_string(digest, text);
}

char *cache_open_entry(const Build *build, const char *content_digest) {
    const ProjectOptions *options = build->options;
    const Project *project = build->project;
    g_autoptr(GChecksum) key = g_checksum_new(G_CHECKSUM_SHA1);
    g_autofree char *lengths = g_strdup_printf("%zu %zu", strlen(project->scratch), strlen(project->root));
    const char *strings[] = {content_digest,       project->folder,  lengths,
                             options->classpath,   options->release, options->encoding,
                             options->test_command};
    for (gsize i = 0; i < G_N_ELEMENTS(strings); i++)
        digest_string(key, strings[i]);
    digest_strings(key, options->sources);
    digest_strings(key, options->tests);
    digest_strings(key, options->jvm_arguments);
    digest_strings(key, options->build_arguments);
    /* A build runs its tests too. */
    if (project->tool) {
        digest_strings(key, options->excluded_tests);
        digest_strings(key, options->writable);
    } else {
        g_auto(GStrv) includes = test_filter_includes(options->named_tests);
        digest_strings(key, includes);
    }
    digest_environment(key);
    digest_program(key, project->build_jdk->javac);
    digest_program(key, project->jdk->javac);
    digest_string(key, JELIXIR_VERSION " " CACHE_FORMAT);
    digest_program(key, "/etc/localtime");

    g_autofree char *entry =
        g_build_filename(g_get_user_cache_dir(), "jelixir", "projects", g_checksum_get_string(key), NULL);
    gboolean usable = g_mkdir_with_parents(entry, 0700) == 0 && g_utime(entry, NULL) == 0;
    return usable ? g_steal_pointer(&entry) : NULL;
}

static gint64 last_use(const char *entry) {
    GStatBuf status = {0};
    (void)g_stat(entry, &status);
    return status.st_mtim.tv_sec * G_USEC_PER_SEC + status.st_mtim.tv_nsec / 1000;
}

static int compare_newest_first(const void *a, const void *b) {
    gint64 first = last_use(*(char *const *)a);
    gint64 second = last_use(*(char *const *)b);
    return COMPARE(second, first);
}

static gint64 folder_size(const char *folder) {
    g_auto(GStrv) files = folder_list(folder, "");
    gint64 size = 0;
    for (char **file = files; *file; file++) {
        g_autofree char *path = g_build_filename(folder, *file, NULL);
        GStatBuf status;
        size += g_stat(path, &status) == 0 ? status.st_size : 0;
    }
    return size;
}

void cache_prune(const char *entry, guint most_entries, gint64 most_bytes) {
    g_autofree char *cache = g_path_get_dirname(entry);
    g_autoptr(GDir) folder = g_dir_open(cache, 0, NULL);
    g_autoptr(GPtrArray) entries = g_ptr_array_new_with_free_func(g_free);
    for (const char *name = NULL; folder && (name = g_dir_read_name(folder));)
        g_ptr_array_add(entries, g_build_filename(cache, name, NULL));
    g_ptr_array_sort(entries, compare_newest_first);
    gint64 bytes = 0;
    for (guint i = 0; i < entries->len; i++) {
        bytes += folder_size(entries->pdata[i]);
        if ((i >= most_entries || bytes > most_bytes) && !g_str_equal(entries->pdata[i], entry))
            folder_remove(entries->pdata[i]);
    }
}
