#include "corpus/working_tree.h"

#include "base/text.h"
#include "corpus/git.h"
#include "project/strings.h"

#include <string.h>

/* As in Git: a new file with at least this share of a deleted one is that file. */
#define RENAME_LIKENESS 0.5
/* Each pair is compared. With more, only a file that keeps its name is followed. */
#define MOST_RENAME_PAIRS 400

#define RESOURCE_OR_BUILD_FILE                                                                               \
    "(^|/)(src/(.*/)?resources/.*|pom\\.xml|build\\.xml|[^/]*\\.gradle(\\.kts)?|gradle\\.properties|[^/"     \
    "]*\\.versions\\.toml)$"

typedef struct {
    const Project *project;
    RecentChange *change;
    GPtrArray *added; /* of Source: those without an old version so far */
    GPtrArray *gone;  /* of Source: old versions without a new one */
} Reading;

static gboolean is_below(const Project *project, const char *path, char *const *roots) {
    g_autofree char *absolute = g_build_filename(project->root, path, NULL);
    for (; *roots; roots++)
        if (path_below(*roots, absolute))
            return TRUE;
    return FALSE;
}

static gboolean may_decide_tests(const Project *project, const char *path) {
    for (guint i = 0; i < project->modules->len; i++) {
        const Module *module = project->modules->pdata[i];
        if (text_matches(path, "\\.(java|kt|groovy|scala|properties)$") &&
            (is_below(project, path, module->test_roots) || is_below(project, path, module->source_roots)))
            return !text_matches(path, "^(.*/)?(target|build)/generated");
    }
    return text_matches(path, RESOURCE_OR_BUILD_FILE);
}

static Source *empty_source(const char *path, const Module *module) {
    g_autoptr(GBytes) nothing = g_bytes_new_static("", 0);
    return source_from_bytes(path, nothing, module->encoding, NULL);
}

static gboolean is_in_copy(const Project *project, const char *path) {
    g_autofree char *file = g_build_filename(project->root, path, NULL);
    return g_file_test(file, G_FILE_TEST_EXISTS);
}

static gboolean is_committed(const char *folder, const char *commit, const char *path) {
    g_autoptr(GBytes) files =
        git_ask_bytes(folder, (const char *[]){"ls-tree", "--name-only", commit, "--", path, NULL}, NULL);
    return files && g_bytes_get_size(files) > 0;
}

/* NULL if the old version has no such file. */
static GBytes *old_bytes(const Reading *reading, const char *path) {
    g_autofree char *name = g_strconcat(reading->change->commit, ":./", path, NULL);
    return git_ask_bytes(reading->project->folder, (const char *[]){"cat-file", "blob", name, NULL}, NULL);
}

static void read_other(Reading *reading, const char *path) {
    g_ptr_array_add(reading->change->others, g_strdup(path));
    if (!g_str_has_suffix(path, ".java"))
        return;
    g_autoptr(GBytes) bytes = old_bytes(reading, path);
    g_hash_table_insert(reading->change->old_tests, g_strdup(path), g_strdup(bytes ? bytes_text(bytes) : ""));
}

/* One whose old version cannot be had or decoded is among the files that are not undone. */
static void read_source(Reading *reading, const Module *module, const char *path) {
    const Project *project = reading->project;
    g_autoptr(GBytes) bytes = old_bytes(reading, path);
    g_autoptr(Source) old = bytes ? source_from_bytes(path, bytes, module->encoding, NULL) : NULL;
    g_autoptr(Source) now = source_read(project->root, path, module->encoding, NULL);
    gboolean is_missing = !bytes && is_committed(project->folder, reading->change->commit, path);
    if (is_missing || (bytes && !old) || (!now && is_in_copy(project, path)))
        g_ptr_array_add(reading->change->others, g_strdup(path));
    else if (old && now && !tokens_equal(old->text, now->text))
        recent_change_add(reading->change, module, g_steal_pointer(&old), g_steal_pointer(&now));
    else if (old && !now)
        g_ptr_array_add(reading->gone, g_steal_pointer(&old));
    else if (now && !old)
        g_ptr_array_add(reading->added, g_steal_pointer(&now));
}

static void read_file(Reading *reading, const char *path) {
    const Module *module = text_matches(path, "(?<!module-info|package-info)\\.java$")
                               ? project_module_of(reading->project, path)
                               : NULL;
    if (module)
        read_source(reading, module, path);
    else if (may_decide_tests(reading->project, path))
        read_other(reading, path);
}

/* Adds to `paths` the last field of each record that Git prints, after so many tabs. */
static gboolean list_paths(const char *folder, const char *const *arguments, guint tabs, GPtrArray *paths,
                           GError **error) {
    g_autoptr(GBytes) list = git_ask_bytes(folder, arguments, error);
    for (gsize at = 0; list && at < g_bytes_get_size(list); at += strlen(bytes_text(list) + at) + 1) {
        g_auto(GStrv) fields = g_strsplit(bytes_text(list) + at, "\t", (gint)tabs + 1);
        if (g_strv_length(fields) > tabs &&
            !g_ptr_array_find_with_equal_func(paths, fields[tabs], g_str_equal, NULL))
            g_ptr_array_add(paths, g_strdup(fields[tabs]));
    }
    return list != NULL;
}

/* Unlike `git diff` and `git status`, these commands never refresh the index. */
static GPtrArray *changed_paths(const char *folder, const char *commit, GError **error) {
    g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
    const char *tracked[] = {"diff-index",   "-z",         "--numstat",
                             "--no-renames", "--relative", "--ignore-submodules",
                             commit,         "--",         NULL};
    const char *untracked[] = {"ls-files", "-z",     "--others", "--exclude-standard",
                               "--",       "*.java", "*src/*",   NULL};
    return list_paths(folder, tracked, 2, paths, error) && list_paths(folder, untracked, 0, paths, error)
               ? g_steal_pointer(&paths)
               : NULL;
}

static double likeness(const Reading *reading, const Source *old, const Source *now) {
    g_autofree char *old_name = g_path_get_basename(old->path);
    g_autofree char *new_name = g_path_get_basename(now->path);
    if (reading->added->len * reading->gone->len > MOST_RENAME_PAIRS && !g_str_equal(old_name, new_name))
        return 0;
    g_auto(Versions) versions = versions_compare(old, now);
    return 1 -
           gaps_size(versions.tokens) / MAX((double)versions.old.tokens->len + versions.now.tokens->len, 1);
}

/* Git pairs only files that are staged, and a plain `mv` stages none. */
static Source *take_predecessor(const Reading *reading, const Source *now) {
    double best = RENAME_LIKENESS;
    guint found = G_MAXUINT;
    for (guint i = 0; i < reading->gone->len; i++) {
        double own = likeness(reading, reading->gone->pdata[i], now);
        found = own >= best ? i : found;
        best = MAX(best, own);
    }
    return found == G_MAXUINT ? NULL : g_ptr_array_steal_index(reading->gone, found);
}

static void add_unpaired(const Reading *reading) {
    while (reading->added->len > 0) {
        Source *old = take_predecessor(reading, reading->added->pdata[0]);
        Source *now = g_ptr_array_steal_index(reading->added, 0);
        const Module *module = project_module_of(reading->project, now->path);
        recent_change_add(reading->change, module, old ? old : empty_source(now->path, module), now);
    }
    while (reading->gone->len > 0) {
        Source *old = g_ptr_array_steal_index(reading->gone, 0);
        const Module *module = project_module_of(reading->project, old->path);
        recent_change_add(reading->change, module, old, empty_source(old->path, module));
    }
}

static RecentChange *change_since(const Project *project, const BaseRevision *baseline, GError **error) {
    g_autoptr(GPtrArray) paths = changed_paths(project->folder, baseline->commit, error);
    if (!paths)
        return NULL;
    g_autoptr(GPtrArray) added = g_ptr_array_new();
    g_autoptr(GPtrArray) gone = g_ptr_array_new();
    Reading reading = {
        project,
        recent_change_new(baseline->kind, g_strdup(baseline->commit), g_strdup(baseline->description)), added,
        gone};
    for (guint i = 0; i < paths->len; i++)
        read_file(&reading, paths->pdata[i]);
    add_unpaired(&reading);
    return reading.change;
}

RecentChange *working_tree_change(const Project *project, const GArray *baselines, GError **error) {
    for (guint i = 0; i < baselines->len; i++) {
        const BaseRevision *baseline = &g_array_index(baselines, BaseRevision, i);
        /* A project that merely lies inside some repository has no old version there. */
        if (!is_committed(project->folder, baseline->commit, "."))
            continue;
        g_autoptr(RecentChange) change = change_since(project, baseline, error);
        if (!change || change->files->len + change->others->len > 0)
            return g_steal_pointer(&change);
    }
    return NULL;
}
