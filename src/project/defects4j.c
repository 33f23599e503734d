#include "project/defects4j.h"

#include "base/error.h"
#include "base/files.h"
#include "project/classpath.h"
#include "project/copy.h"
#include "project/declared.h"
#include "project/launcher.h"
#include "project/plain.h"
#include "project/properties.h"
#include "project/strings.h"
#include "project/test_filter.h"

#include <stdlib.h>

/* The fileset by which Defects4J's build file for a project lists its tests. */
#define ALL_TESTS "all.manual.tests"

enum {
    FIRST_WITH_MODULES = 9,
    FIRST_WITHOUT_OLD_LOCALES = 23
};

/* The folder "framework/projects" of the Defects4J in D4J_HOME or on PATH; or NULL. */
static char *find_framework(void) {
    const char *home = g_getenv("D4J_HOME");
    if (home && *home) {
        g_autofree char *projects = g_build_filename(home, "framework", "projects", NULL);
        return g_canonicalize_filename(projects, NULL);
    }
    g_autofree char *program = g_find_program_in_path("defects4j");
    g_autofree char *real = program ? realpath(program, NULL) : NULL;
    return real ? g_canonicalize_filename("../../projects", real) : NULL;
}

/* The jar's file name without its version. A classifier stays, as in "core-1.2-tests.jar". */
static char *library_of(const char *jar) {
    g_autoptr(GRegex) version =
        g_regex_new("(-\\d[^-]*)+(?i:-(alpha|beta|rc|ga|final|snapshot)[-.\\d]*)?", G_REGEX_RAW, 0, NULL);
    g_autofree char *name = g_path_get_basename(jar);
    name[strlen(name) - strlen(".jar")] = '\0';
    return g_regex_replace_literal(version, name, -1, 0, "", 0, NULL);
}

/* `pool` has the libraries of all revisions. Those that this one names go first, and displace their other
 * versions. The rest may be needed by them, or by Defects4J's own build file. */
static void add_libraries(GStrv *jars, char *const *pool, const char *root) {
    g_auto(GStrv) named = declared_jars(root);
    g_auto(GStrv) settled = NULL;
    for (char **name = named; *name; name++)
        for (char *const *jar = pool; *jar; jar++) {
            g_autofree char *library = g_str_equal(strrchr(*jar, '/') + 1, *name) ? library_of(*jar) : NULL;
            if (library && !strings_contain(settled, library)) {
                strings_add(jars, *jar);
                strings_add(&settled, library);
            }
        }
    for (; *pool; pool++) {
        g_autofree char *library = library_of(*pool);
        if (!strings_contain(settled, library))
            strings_add(jars, *pool);
    }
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
    g_auto(GStrv) pool = g_new0(char *, 1);
    classpath_add_tree(&pool, own);
    if (framework && project_id) {
        g_autofree char *libraries = g_build_filename(framework, project_id, "lib", NULL);
        classpath_add_tree(&pool, libraries);
    }
    add_libraries(&jars, pool, build->project->root);
    return g_strjoinv(":", jars);
}

/* What `defects4j compile` left, last on the class path, has the resources that the project generates. */
static void add_generated_resources(const Build *build, Module *module) {
    for (char **name = (char *[]){"target/classes", "build/classes", NULL}; *name; name++)
        if (path_exists(build->project->folder, *name))
            strings_take(&module->test_classpath, build_resolve(build, *name));
}

/* Some tests open their resources by the path at which the project's own build puts them. */
static gboolean offer_test_resources(const Build *build, GError **error) {
    g_autofree char *resources = g_build_filename(build->project->root, "src/test/resources", NULL);
    g_auto(GStrv) files = folder_list(resources, "");
    for (char **file = files; *file; file++) {
        g_autofree char *from = g_build_filename(resources, *file, NULL);
        g_autofree char *to = g_build_filename(build->project->root, "target/test-classes", *file, NULL);
        if (!copy_file(from, to, NULL, error))
            return FALSE;
    }
    return TRUE;
}

/* Those of `classes` that Defects4J runs; NULL if its build file for the project does not say. */
static GStrv listed_tests(Build *build, const char *project_id, char *const *classes) {
    g_autofree char *framework = find_framework();
    if (!framework || !project_id)
        return NULL;
    g_autofree char *ant_file = g_strdup_printf("%s/%s/%s.build.xml", framework, project_id, project_id);
    strings_add(&build->inputs, ant_file);
    return declared_classes(ant_file, ALL_TESTS, classes);
}

static GStrv select_tests(Build *build, const json_t *properties, const Module *module) {
    char *excludes[] = {"*$*", (char *)json_get_string(properties, "d4j.tests.exclude"), NULL};
    g_auto(GStrv) classes = test_filter_select(module->test_classes, (char *[]){"*", NULL}, excludes);
    GStrv listed = listed_tests(build, json_get_string(properties, "d4j.project.id"), classes);
    if (listed)
        return listed;
    build_notice(build,
                 "Found no list of this project's tests in Defects4J, so some that it leaves out may run. "
                 "Set D4J_HOME to the Defects4J that made the checkout.");
    return test_filter_select(module->test_classes, NULL, excludes);
}

static void describe_tests(Build *build, const json_t *properties, Module *module) {
    strings_replace(&module->test_class_names, select_tests(build, properties, module));
    add_generated_resources(build, module);
    /* The tests were recorded in this time zone, on a Java with open modules and its own locale data. */
    strings_add(&module->environment, "TZ=America/Los_Angeles");
    strings_add(&module->jvm_arguments, "-Djava.awt.headless=true");
    int version = build->project->build_jdk->version;
    if (version < FIRST_WITH_MODULES)
        return;
    strings_add(&module->jvm_arguments, "--add-opens=java.base/java.lang=ALL-UNNAMED");
    strings_add(&module->jvm_arguments, "--add-opens=java.base/java.util=ALL-UNNAMED");
    if (version < FIRST_WITHOUT_OLD_LOCALES)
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
    if (!module)
        return FALSE;
    describe_tests(build, properties, module);
    return offer_test_resources(build, error);
}
