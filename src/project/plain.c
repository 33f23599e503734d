#include "project/plain.h"

#include "base/error.h"
#include "base/files.h"
#include "project/arguments.h"
#include "project/classpath.h"
#include "project/copy.h"
#include "project/javac.h"
#include "project/launcher.h"
#include "project/module.h"
#include "project/strings.h"
#include "project/test_filter.h"

static char *const USUAL_SOURCES[] = {"src/main/java", "src/java", "src/main", "src", "source", NULL};
static char *const USUAL_TESTS[] = {"src/test/java", "src/test", "test", "tests", NULL};

static char *first_existing(const char *folder, char *const *names) {
    while (*names && !path_exists(folder, *names))
        names++;
    return *names;
}

gboolean plain_is_conventional(const char *folder) {
    return first_existing(folder, USUAL_SOURCES) && first_existing(folder, USUAL_TESTS);
}

static gboolean find_roots(const Build *build, const char *flag, char *const *given, char *const *usual,
                           GStrv *roots, GError **error) {
    char *found[] = {first_existing(build->project->root, usual), NULL};
    if (!given && !*found)
        return fail(error, ERROR_USAGE, "found no %s in %s. Name their folder with %s.",
                    usual == USUAL_TESTS ? "tests" : "sources", build->project->folder, flag);
    GStrv resolved = build_resolve_folders(build, flag, given ? given : found, error);
    strings_replace(roots, resolved);
    return resolved != NULL;
}

static gboolean find_both_roots(const Build *build, const ProjectOptions *options, Module *module,
                                GError **error) {
    return find_roots(build, "--src", options->sources, USUAL_SOURCES, &module->source_roots, error) &&
           find_roots(build, "--tests", options->tests, USUAL_TESTS, &module->test_roots, error);
}

gboolean plain_find_roots(const Build *build, Module *module, GError **error) {
    return find_both_roots(build, build->options, module, error);
}

static void add_library(Build *build, GStrv *libraries, const char *entry) {
    gboolean wildcard = g_str_equal(entry, "*") || g_str_has_suffix(entry, "/*");
    g_autofree char *named = wildcard ? g_path_get_dirname(entry) : g_strdup(entry);
    g_autofree char *path = build_resolve(build, named);
    if (!g_file_test(path, G_FILE_TEST_EXISTS))
        build_notice(build, "%s is on the class path but does not exist.", named);
    g_autofree char *resolved = g_strconcat(path, wildcard ? "/*" : "", NULL);
    strings_add(&build->inputs, resolved);
    classpath_add(libraries, resolved);
}

GStrv plain_find_libraries(Build *build, const char *classpath) {
    GStrv libraries = g_new0(char *, 1);
    g_auto(GStrv) entries = classpath ? g_strsplit(classpath, ":", -1) : NULL;
    for (char **entry = entries; entry && *entry; entry++)
        if (**entry)
            add_library(build, &libraries, *entry);
    for (char **usual = (char *[]){"lib", "libs", NULL}; !classpath && *usual; usual++) {
        g_autofree char *folder = g_build_filename(build->project->root, *usual, NULL);
        classpath_add_tree(&libraries, folder);
    }
    return libraries;
}

/* Adds the Java files of one side, sources or tests, to `java`, and copies the rest to its classes. */
static gboolean gather_root(const Module *module, const char *root, gboolean tests, GStrvBuilder *java,
                            GError **error) {
    g_auto(GStrv) files = folder_list(root, "");
    g_autofree char *output = g_path_get_dirname(module->classes);
    for (char **file = files; *file; file++) {
        g_autofree char *path = g_build_filename(root, *file, NULL);
        g_autofree char *copy = g_build_filename(tests ? module->test_classes : module->classes, *file, NULL);
        g_autofree char *stem = g_strndup(path, strlen(path) - strlen(*file) + strcspn(*file, "$."));
        g_autofree char *source = g_strconcat(stem, ".java", NULL);
        gboolean stale = g_str_has_suffix(path, ".class") && g_file_test(source, G_FILE_TEST_EXISTS);
        /* Without its descriptor a module compiles on the class path, where its tests run. */
        if (stale || module_has_source(module, path) == tests || path_below(output, path) ||
            g_str_has_suffix(path, "/module-info.java"))
            continue;
        if (g_str_has_suffix(path, ".java"))
            g_strv_builder_add(java, path);
        else if (!copy_file(path, copy, NULL, error))
            return FALSE;
    }
    return TRUE;
}

static GStrv gather(const Build *build, const Module *module, gboolean tests, GError **error) {
    g_autoptr(GStrvBuilder) java = g_strv_builder_new();
    char **roots = tests ? module->test_roots : module->source_roots;
    g_mkdir_with_parents(tests ? module->test_classes : module->classes, 0755);
    for (char **root = roots; *root; root++)
        if (!gather_root(module, *root, tests, java, error))
            return NULL;
    g_auto(GStrv) files = g_strv_builder_end(java);
    if (*files)
        return g_steal_pointer(&files);
    g_autofree char *shown =
        g_build_filename(build->project->folder, path_below(build->project->root, *roots), NULL);
    fail(error, ERROR_USAGE, "found no Java %s in %s. Name their folder with %s.",
         tests ? "tests" : "sources", shown, tests ? "--tests" : "--src");
    return NULL;
}

static gboolean all_utf8(char *const *roots) {
    for (; *roots; roots++) {
        g_auto(GStrv) names = folder_list(*roots, ".java");
        for (char **name = names; *name; name++) {
            g_autofree char *path = g_build_filename(*roots, *name, NULL);
            g_autofree char *text = NULL;
            if (g_file_get_contents(path, &text, NULL, NULL) && !g_utf8_validate(text, -1, NULL))
                return FALSE;
        }
    }
    return TRUE;
}

char *plain_guess_encoding(Build *build, const Module *module) {
    if (build->options->encoding)
        return g_strdup(build->options->encoding);
    if (all_utf8(module->source_roots) && all_utf8(module->test_roots))
        return g_strdup("UTF-8");
    build_notice(build, "The sources are not UTF-8; reading them as ISO-8859-1. --encoding names another.");
    return g_strdup("ISO-8859-1");
}

/* Maven's layout keeps "resources" beside "java". */
static void add_resources(GStrv *classpath, char *const *roots) {
    for (; *roots; roots++) {
        g_autofree char *resources = g_canonicalize_filename("../resources", *roots);
        if (g_str_has_suffix(*roots, "/java") && g_file_test(resources, G_FILE_TEST_IS_DIR))
            classpath_add(classpath, resources);
    }
}

static void describe(Build *build, const ProjectOptions *options, Module *module) {
    g_auto(GStrv) libraries = plain_find_libraries(build, options->classpath);
    strings_add(&module->compile_classpath, module->classes);
    strings_extend(&module->compile_classpath, libraries);

    strings_add(&module->test_classpath, module->test_classes);
    add_resources(&module->test_classpath, module->test_roots);
    strings_add(&module->test_classpath, module->classes);
    add_resources(&module->test_classpath, module->source_roots);
    for (char **library = libraries; *library; library++)
        classpath_add(&module->test_classpath, *library);

    javac_add_defaults(&module->javac_options);
    arguments_add_release(build, &module->javac_options, options->release);
    javac_add_processors(&module->javac_options, libraries);
    strings_add(&module->jvm_arguments, "-ea");
}

static gboolean compile(Build *build, const char *encoding, Module *module, GError **error) {
    g_auto(GStrv) sources = gather(build, module, FALSE, error);
    g_auto(GStrv) tests = sources ? gather(build, module, TRUE, error) : NULL;
    if (!tests)
        return FALSE;
    module->encoding = encoding ? g_strdup(encoding) : plain_guess_encoding(build, module);
    observer_phase(build->observer, "Compiling with javac");
    return javac_compile(build, "sources", sources, module->javac_options, module->compile_classpath,
                         module->encoding, module->classes, error) &&
           javac_compile(build, "tests", tests, module->javac_options, module->test_classpath,
                         module->encoding, module->test_classes, error);
}

Module *plain_build(Build *build, const ProjectOptions *options, GError **error) {
    const Project *project = build->project;
    g_autofree char *name = g_path_get_basename(project->folder);
    Module *module = module_new(name);
    g_ptr_array_add(project->modules, module);
    module->classes = g_build_filename(project->root, BUILD_OUTPUT, "classes", NULL);
    module->test_classes = g_build_filename(project->root, BUILD_OUTPUT, "test-classes", NULL);
    module->working_folder = g_strdup(project->root);
    module->test_jdk = g_strdup(project->build_jdk->home);
    if (!find_both_roots(build, options, module, error))
        return NULL;
    describe(build, options, module);
    if (!compile(build, options->encoding, module, error) ||
        !launcher_complete(build, &module->test_classpath, error))
        return NULL;
    g_auto(GStrv) usual = test_filter_select(module->test_classes, NULL, NULL);
    g_auto(GStrv) includes = *usual ? test_filter_includes(options->named_tests) : g_strsplit("*", " ", -1);
    strings_replace(&module->test_class_names, test_filter_select(module->test_classes, includes, NULL));
    return module;
}
