#include "project/command.h"

#include "base/error.h"
#include "base/files.h"
#include "project/arguments.h"
#include "project/class_file.h"
#include "project/forks.h"
#include "project/javac.h"
#include "project/module.h"
#include "project/plain.h"
#include "project/strings.h"

/* A command does not say which of its parts started a JVM. JVMs with one class path are one execution. */
static void name_executions(const BuildRun *run) {
    for (size_t i = 0; i < json_array_size(run->forks); i++) {
        json_t *fork = json_array_get(run->forks, i);
        size_t first = 0;
        while (!json_equal(json_object_get(json_array_get(run->forks, first), "classpath"),
                           json_object_get(fork, "classpath")))
            first++;
        json_object_set_new(fork, "execution", json_sprintf("%zu", first));
    }
}

static gboolean run_command(Build *build, BuildRun *run, GError **error) {
    g_auto(GStrv) arguments = build_run_agent_arguments(build, run, error);
    if (!arguments)
        return FALSE;
    strings_extend(&arguments, build->options->jvm_arguments);
    g_autoptr(GString) options = g_string_new("JAVA_TOOL_OPTIONS=");
    for (char **argument = arguments; *argument; argument++)
        g_string_append_printf(options, strchr(*argument, '"') ? "'%s' " : "\"%s\" ", *argument);
    g_string_replace(options, "@EXECUTION@", "", 0);
    g_string_append(options, g_getenv("JAVA_TOOL_OPTIONS") ? g_getenv("JAVA_TOOL_OPTIONS") : "");
    Tool shell = {
        .argv = (char *[]){"/bin/sh", "-c", build->options->test_command, NULL},
        .environment = (char *[]){options->str, NULL},
        .failure = "the test command failed, and no test did",
        .next_step = "Make it build the project and run its tests, from the project's top folder.",
        .quotes_end = TRUE,
    };
    return build_run_launch(build, run, &shell, NULL, error);
}

/* Where the build has put the classes of `source_root`: best a folder that the tests load them from. */
static char *find_classes(const Project *project, char *const *classpath, const char *source_root) {
    g_auto(GStrv) sources = folder_list(source_root, ".java");
    g_auto(GStrv) built = folder_list(project->root, ".class");
    char *found = NULL;
    for (char **source = sources; *source && !found; source++) {
        g_autofree char *name =
            g_strdup_printf("/%.*s.class", (int)(strlen(*source) - strlen(".java")), *source);
        for (char **file = built; *file; file++) {
            g_autofree char *path = g_build_filename(project->root, *file, NULL);
            if (!g_str_has_suffix(path, name))
                continue;
            path[strlen(path) - strlen(name)] = '\0';
            if (!found || strings_contain(classpath, path)) {
                g_free(found);
                found = g_steal_pointer(&path);
            }
        }
    }
    return found;
}

/* Without line numbers, which Ant leaves out unless it is told, there is no coverage. */
static gboolean compile_with_lines(Build *build, Module *module, GError **error) {
    g_autofree char *built = g_steal_pointer(&module->classes);
    module->classes = g_build_filename(build->project->root, BUILD_OUTPUT, "classes", NULL);
    g_autoptr(GStrvBuilder) files = g_strv_builder_new();
    for (char **root = module->source_roots; *root; root++) {
        g_auto(GStrv) names = folder_list(*root, ".java");
        for (char **name = names; *name; name++) {
            g_autofree char *path = g_build_filename(*root, *name, NULL);
            if (module_has_source(module, path) && !g_str_has_suffix(path, "/module-info.java"))
                g_strv_builder_add(files, path);
        }
    }
    g_auto(GStrv) sources = g_strv_builder_end(files);
    g_mkdir_with_parents(module->classes, 0755);
    json_object_set_new(build->project->observation, "lacks_lines", json_true());
    for (guint i = 0; i < build->project->modules->len; i++)
        strings_prepend(&((Module *)build->project->modules->pdata[i])->test_classpath, module->classes);
    strings_prepend(&module->compile_classpath, module->classes);
    return javac_compile(build, "sources", sources, module->javac_options, module->compile_classpath,
                         module->encoding, module->classes, error);
}

static gboolean describe_sources(Build *build, Module *module, GError **error) {
    const Project *project = build->project;
    if (!plain_find_roots(build, module, error))
        return FALSE;
    module->classes = find_classes(project, module->test_classpath, *module->source_roots);
    module->test_classes = find_classes(project, module->test_classpath, *module->test_roots);
    if (!module->classes)
        return fail(
            error, ERROR_PROJECT,
            "the test command left no classes of %s in the project's folder. Name the sources with --src, "
            "and have the command compile them and keep the classes.",
            path_below(project->root, *module->source_roots));
    module->encoding = plain_guess_encoding(build, module);
    strings_add(&module->compile_classpath, module->classes);
    strings_extend(&module->compile_classpath, module->test_classpath);
    /* No test JVM shows a library that only the compiler needs. */
    g_auto(GStrv) libraries = plain_find_libraries(build, build->options->classpath);
    strings_extend(&module->compile_classpath, libraries);
    CompilerSettings settings = {
        .processor_path = module->compile_classpath + 1, .classes = module->classes, .jdk = module->test_jdk};
    return arguments_add_javac(build, &module->javac_options, &settings, error) &&
           (class_files_have_lines(module->classes) || compile_with_lines(build, module, error));
}

static gboolean describe(Build *build, const BuildRun *run, GError **error) {
    GPtrArray *modules = build->project->modules;
    g_autofree char *name = g_path_get_basename(build->project->folder);
    name_executions(run);
    for (size_t i = 0; i < json_array_size(run->forks); i++) {
        g_autofree char *execution = g_strdup_printf("%zu", i);
        if (!forks_exist(run, execution))
            continue;
        Module *module = module_new(name);
        g_ptr_array_add(modules, module);
        if (!forks_describe(build, run, execution, module, error))
            return FALSE;
    }
    if (modules->len == 0)
        return fail(
            error, ERROR_PROJECT,
            "the test command ran no JUnit or TestNG test. Give one that does, in a JVM that it starts "
            "itself and that inherits JAVA_TOOL_OPTIONS.");
    return describe_sources(build, modules->pdata[0], error);
}

const BuildTool TEST_COMMAND = {"the test command", run_command, describe, .stops_at_failure = TRUE};
