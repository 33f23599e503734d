#include "project/build.h"

#include "base/error.h"
#include "base/process.h"
#include "project/strings.h"

#include <stdlib.h>
#include <sys/stat.h>

/* The first errors are the cause; a screenful is enough. */
#define QUOTED_LINES 40

char *build_resolve(const Build *build, const char *path) {
    const Project *project = build->project;
    g_autofree char *absolute = g_canonicalize_filename(path, project->folder);
    g_autofree char *real = realpath(absolute, NULL);
    const char *relative = path_below(project->folder, absolute);
    if (!relative && real)
        relative = path_below(project->folder, real);
    if (relative && path_exists(project->root, relative))
        return g_build_filename(project->root, relative, NULL);
    return g_steal_pointer(&absolute);
}

GStrv build_resolve_folders(const Build *build, const char *flag, char *const *folders, GError **error) {
    g_auto(GStrv) resolved = g_new0(char *, 1);
    for (; *folders; folders++) {
        g_autofree char *path = build_resolve(build, *folders);
        if (!g_file_test(path, G_FILE_TEST_IS_DIR)) {
            fail(error, ERROR_USAGE, "%s %s: there is no such folder. Give a folder, relative to %s.", flag,
                 *folders, build->project->folder);
            return NULL;
        }
        if (!path_below(build->project->root, path)) {
            fail(error, ERROR_USAGE,
                 "%s %s is not among the sources in %s. Run jelixir on a folder that holds both the sources "
                 "and the tests.",
                 flag, *folders, build->project->folder);
            return NULL;
        }
        strings_add(&resolved, path);
    }
    return g_steal_pointer(&resolved);
}

void build_notice(Build *build, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    if (strings_contain(build->notices, text))
        return;
    strings_add(&build->notices, text);
    observer_notice(build->observer, "%s", text);
}

static char *quote_output(const Project *project, const Tool *tool, ProcessOutput *output) {
    GString *all = g_string_append(output->out, output->err->str);
    g_string_replace(all, project->root, project->folder, 0);
    g_autofree char *valid = g_utf8_make_valid(all->str, -1);
    g_autofree char *cause = tool->explain ? tool->explain(valid) : NULL;
    g_auto(GStrv) lines = g_strsplit(g_strstrip(cause && *cause ? cause : valid), "\n", QUOTED_LINES + 1);
    if (g_strv_length(lines) > QUOTED_LINES) {
        g_free(lines[QUOTED_LINES]);
        lines[QUOTED_LINES] = g_strdup("...");
    }
    return g_strjoinv("\n", lines);
}

gboolean build_run(const Build *build, const Tool *tool, GError **error) {
    const Project *project = build->project;
    g_auto(GStrv) environment = g_strdupv((GStrv)tool->environment);
    strings_addf(&environment, "JAVA_HOME=%s", project->jdk->home);
    strings_addf(&environment, "PWD=%s", project->root);
    const char *given = tool->jvm_variable ? g_getenv(tool->jvm_variable) : NULL;
    if (tool->jvm_variable)
        strings_addf(&environment, "%s=" QUICK_JIT " " DEEP_STACK " %s", tool->jvm_variable,
                     given ? given : "");
    ProcessSpec spec = {.argv = tool->argv, .folder = project->root, .environment = environment};
    g_autoptr(ProcessOutput) output = process_run(&spec, build->deadline, error);
    if (!output)
        return FALSE;
    if (output->status == 0)
        return TRUE;
    g_autofree char *quoted = quote_output(project, tool, output);
    return fail(error, ERROR_PROJECT, "%s:\n%s\n%s", tool->failure, quoted, tool->next_step);
}

char *build_wrapper(const Build *build, const char *name) {
    g_autofree char *path = g_build_filename(build->project->root, name, NULL);
    return chmod(path, 0755) == 0 ? g_steal_pointer(&path) : NULL;
}
