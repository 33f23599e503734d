#include "project/overrides.h"

#include "project/strings.h"

static gboolean is_below_any(char *const *folders, const char *path) {
    for (; *folders; folders++)
        if (path_below(*folders, path))
            return TRUE;
    return FALSE;
}

/* A root stays whole, since a source's package is its path below the root. */
static void keep_roots(GStrv *roots, char *const *wanted) {
    GStrv kept = NULL;
    for (char **root = *roots; *root; root++) {
        gboolean overlaps = is_below_any(wanted, *root);
        for (char *const *folder = wanted; *folder; folder++)
            overlaps |= path_below(*root, *folder) != NULL;
        if (overlaps)
            strings_add(&kept, *root);
    }
    strings_replace(roots, kept);
}

gboolean overrides_apply(const Build *build, GError **error) {
    const ProjectOptions *options = build->options;
    g_auto(GStrv) sources = NULL;
    g_auto(GStrv) tests = NULL;
    if (options->sources && !(sources = build_resolve_folders(build, "--src", options->sources, error)))
        return FALSE;
    if (options->tests && !(tests = build_resolve_folders(build, "--tests", options->tests, error)))
        return FALSE;
    for (guint i = 0; i < build->project->modules->len; i++) {
        Module *module = build->project->modules->pdata[i];
        if (sources)
            keep_roots(&module->source_roots, sources);
        strings_extend(&module->wanted, tests);
        if (options->encoding) {
            g_free(module->encoding);
            module->encoding = g_strdup(options->encoding);
        }
    }
    return TRUE;
}

static GBytes *read_below(const char *folder, const char *name) {
    g_autofree char *path = g_build_filename(folder, name, NULL);
    char *content = NULL;
    gsize size = 0;
    return g_file_get_contents(path, &content, &size, NULL) ? g_bytes_new_take(content, size) : NULL;
}

void overrides_mark_rewritten(Build *build, char *const *changes) {
    const Project *project = build->project;
    for (; *changes; changes++) {
        Module *module = (Module *)project_module_of(project, *changes);
        if (!module || !g_str_has_suffix(*changes, ".java"))
            continue;
        g_autoptr(GBytes) built = read_below(project->root, *changes);
        g_autoptr(GBytes) original = read_below(project->folder, *changes);
        if (built && original && g_bytes_equal(built, original))
            continue;
        strings_take(&module->rewritten, g_build_filename(project->root, *changes, NULL));
        if (original)
            build_notice(build,
                         "The build rewrites %s, so it will not be patched. To allow that, run the build "
                         "once yourself.",
                         *changes);
    }
}
