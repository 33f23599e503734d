#include "project/build.h"

#include "base/error.h"
#include "base/process.h"
#include "project/repository.h"
#include "project/strings.h"

#include <stdlib.h>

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
    g_string_replace(all, tool->folder ? tool->folder : project->root, project->folder, 0);
    g_autofree char *valid = g_utf8_make_valid(all->str, -1);
    g_autofree char *cause = tool->explain ? tool->explain(valid) : NULL;
    g_auto(GStrv) lines = g_strsplit(g_strstrip(cause && *cause ? cause : valid), "\n", -1);
    g_autoptr(GPtrArray) kept = g_ptr_array_new();
    for (char **line = lines; *line; line++)
        if (!g_str_has_prefix(*line, "Picked up JAVA_TOOL_OPTIONS"))
            g_ptr_array_add(kept, *line);
    if (kept->len > QUOTED_LINES) {
        g_ptr_array_remove_range(kept, tool->quotes_end ? 0 : QUOTED_LINES, kept->len - QUOTED_LINES);
        g_ptr_array_insert(kept, tool->quotes_end ? 0 : -1, "...");
    }
    g_ptr_array_add(kept, NULL);
    return g_strjoinv("\n", (GStrv)kept->pdata);
}

static GStrv environment_for(const Project *project, const Tool *tool, const char *folder) {
    GStrv environment = g_strdupv((GStrv)tool->environment);
    strings_addf(&environment, "JAVA_HOME=%s", project->build_jdk->home);
    strings_addf(&environment, "PWD=%s", folder);
    strings_extend(&environment, (char *const *)REPOSITORY_VARIABLES);
    g_autofree char *above = g_path_get_dirname(project->scratch);
    strings_addf(&environment, "GIT_CEILING_DIRECTORIES=%s", above);
    if (tool->temporary)
        strings_addf(&environment, "TMPDIR=%s", tool->temporary);
    const char *given = tool->jvm_variable ? g_getenv(tool->jvm_variable) : NULL;
    /* The scripts split their variable at spaces. */
    gboolean moves_temporary = tool->temporary && !strchr(tool->temporary, ' ');
    if (tool->jvm_variable)
        strings_addf(&environment, "%s=" QUICK_JIT " " DEEP_STACK " %s%s%s", tool->jvm_variable,
                     given ? given : "", moves_temporary ? " -Djava.io.tmpdir=" : "",
                     moves_temporary ? tool->temporary : "");
    return environment;
}

gboolean build_try(const Build *build, const Tool *tool, char **complaint, GError **error) {
    const Project *project = build->project;
    const char *folder = tool->folder ? tool->folder : project->root;
    g_auto(GStrv) environment = environment_for(project, tool, folder);
    ProcessSpec spec = {tool->argv, folder, environment, tool->writable};
    g_autoptr(ProcessOutput) output = process_run(&spec, build->deadline, error);
    if (!output)
        return FALSE;
    g_debug("%s ended with %d:\n%s%s", tool->argv[0], output->status, output->out->str, output->err->str);
    g_autofree char *quoted = output->status == 0 ? NULL : quote_output(project, tool, output);
    *complaint = quoted ? g_strdup_printf("%s:\n%s\n%s", tool->failure, quoted, tool->next_step) : NULL;
    return TRUE;
}

gboolean build_execute(const Build *build, const Tool *tool, GError **error) {
    g_autofree char *complaint = NULL;
    return build_try(build, tool, &complaint, error) &&
           (!complaint || fail(error, ERROR_PROJECT, "%s", complaint));
}
