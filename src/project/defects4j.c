#include "project/defects4j.h"

#include "base/error.h"
#include "base/files.h"
#include "project/classpath.h"
#include "project/launcher.h"
#include "project/plain.h"
#include "project/properties.h"
#include "project/strings.h"
#include "project/test_filter.h"

#include <stdlib.h>

/* The folder "framework/projects" of the Defects4J in D4J_HOME or on PATH; or NULL. */
static char *find_framework(void) {
    if (g_getenv("D4J_HOME"))
        return g_build_filename(g_getenv("D4J_HOME"), "framework", "projects", NULL);
    g_autofree char *program = g_find_program_in_path("defects4j");
    g_autofree char *real = program ? realpath(program, NULL) : NULL;
    return real ? g_canonicalize_filename("../../projects", real) : NULL;
}

/* Defects4J keeps a project's libraries beside its own scripts, and runs all tests on its own JUnit. */
static char *find_classpath(Build *build, const char *project_id, GError **error) {
    g_auto(GStrv) jars = g_new0(char *, 1);
    g_autofree char *framework = find_framework();
    if (framework && project_id) {
        g_autofree char *shared = g_build_filename(framework, "lib", NULL);
        g_auto(GStrv) names = folder_list(shared, ".jar");
        for (char **name = names; *name; name++)
            if (g_str_has_prefix(*name, "junit"))
                strings_take(&jars, g_build_filename(shared, *name, NULL));
    }
    if (!launcher_add_junit4(build, &jars, error))
        return NULL;
    g_autofree char *own = g_build_filename(build->project->root, "lib", NULL);
    classpath_add_tree(&jars, own);
    if (framework && project_id) {
        g_autofree char *libraries = g_build_filename(framework, project_id, "lib", NULL);
        classpath_add_tree(&jars, libraries);
    }
    return g_strjoinv(":", jars);
}

/* What `defects4j compile` left, last on the class path, has the resources that the project generates. */
static void add_generated_resources(const Build *build, Module *module) {
    for (char **name = (char *[]){"target/classes", "build/classes", NULL}; *name; name++)
        if (path_exists(build->project->folder, *name))
            strings_take(&module->test_classpath, build_resolve(build, *name));
}

static void describe_tests(const Build *build, const json_t *properties, Module *module) {
    const char *excluded = json_get_string(properties, "d4j.tests.exclude");
    char *excludes[] = {"*$*", (char *)excluded, NULL};
    strings_replace(&module->test_class_names, test_filter_select(module->test_classes, NULL, excludes));
    add_generated_resources(build, module);
    /* The tests were recorded in this time zone, on a Java with open modules and its own locale data. */
    strings_add(&module->environment, "TZ=America/Los_Angeles");
    strings_extend(&module->jvm_arguments,
                   (char *[]){"-Djava.awt.headless=true", "--add-opens=java.base/java.lang=ALL-UNNAMED",
                              "--add-opens=java.base/java.util=ALL-UNNAMED", NULL});
    if (build->project->jdk->version < 23)
        strings_add(&module->jvm_arguments, "-Djava.locale.providers=COMPAT");
}

gboolean defects4j_build(Build *build, GError **error) {
    g_autofree char *path = g_build_filename(build->project->root, DEFECTS4J_PROPERTIES, NULL);
    g_autoptr(json_t) properties = json_object();
    properties_read(properties, path);
    char *sources[] = {(char *)json_get_string(properties, "d4j.dir.src.classes"), NULL};
    char *tests[] = {(char *)json_get_string(properties, "d4j.dir.src.tests"), NULL};
    ProjectOptions options = *build->options;
    options.sources = options.sources ? options.sources : sources;
    options.tests = options.tests ? options.tests : tests;
    options.release = options.release ? options.release : "8";
    if (!*options.sources || !*options.tests)
        return fail(error, ERROR_PROJECT,
                    DEFECTS4J_PROPERTIES " lacks d4j.dir.src.classes or d4j.dir.src.tests. Check the bug out "
                                         "again, or name the folders with --src and --tests.");
    g_autofree char *classpath =
        options.classpath ? g_strdup(options.classpath)
                          : find_classpath(build, json_get_string(properties, "d4j.project.id"), error);
    options.classpath = classpath;
    Module *module = classpath ? plain_build(build, &options, error) : NULL;
    if (module)
        describe_tests(build, properties, module);
    return module != NULL;
}
