#include "project/gradle.h"

#include "base/error.h"
#include "base/files.h"
#include "project/arguments.h"
#include "project/classpath.h"
#include "project/javac.h"
#include "project/launcher.h"
#include "project/module.h"
#include "project/properties.h"
#include "project/records.h"
#include "project/strings.h"
#include "project/test_filter.h"
#include "project/testng_suite.h"

gboolean gradle_is_project(const char *folder) {
    return path_exists(folder, "build.gradle") || path_exists(folder, "build.gradle.kts") ||
           path_exists(folder, "settings.gradle") || path_exists(folder, "settings.gradle.kts");
}

static char *explain(const char *output) {
    const char *advice = strstr(output, "* Try:");
    return advice ? g_strndup(output, advice - output) : NULL;
}

static gboolean run(Build *build, const char *answer, GError **error) {
    const ProjectOptions *options = build->options;
    g_autofree char *script = installed_file("describe.gradle", error);
    if (!script)
        return FALSE;
    g_autofree char *wrapper = build_wrapper(build, "gradlew");
    g_autofree char *installed = g_find_program_in_path("gradle");
    if (!wrapper && !installed)
        return fail(error, ERROR_SYSTEM,
                    "the project has a Gradle build, but no gradlew, and there is no gradle on PATH. Install "
                    "Gradle, or describe the project with --src, --tests and --classpath.");
    g_auto(GStrv) argv = NULL;
    /* A daemon would outlive the run, and a cached configuration would not run the script. */
    strings_extend(&argv, (char *[]){wrapper ? wrapper : installed, "--no-daemon", "--quiet", "--init-script",
                                     script, "-Dorg.gradle.configuration-cache=false", NULL});
    strings_addf(&argv, "-Pjelixir.answer=%s", answer);
    strings_addf(&argv, "-Pjelixir.lowest=%d", javac_lowest_level(build->project->jdk));
    if (options->release)
        strings_addf(&argv, "-Pjelixir.release=%s", options->release);
    if (options->encoding)
        strings_addf(&argv, "-Pjelixir.encoding=%s", options->encoding);
    strings_extend(&argv, options->build_arguments);
    strings_add(&argv, "jelixirDescribe");
    Tool gradle = {
        .argv = argv,
        .jvm_variable = "GRADLE_OPTS",
        .failure = "Gradle could not build the project",
        .next_step =
            "Make `gradle testClasses` pass, and run jelixir in the folder that has settings.gradle.",
        .explain = explain,
    };
    observer_phase(build->observer, "Building with Gradle");
    return build_run(build, &gradle, error);
}

/* Another module's jar gives way to the folders that it was made from, whose classes can be patched. */
static void add_classpath(GStrv *classpath, const json_t *task, const GPtrArray *records) {
    g_auto(GStrv) entries = json_to_strv(json_object_get(task, "classpath"));
    for (char **entry = entries; *entry; entry++) {
        guint i = 0;
        while (i < records->len && !g_str_equal(json_get_string(records->pdata[i], "jar"), *entry))
            i++;
        if (i < records->len)
            record_add_strings(classpath, records->pdata[i], "outputs");
        else
            classpath_add(classpath, *entry);
    }
}

static gboolean add_javac_options(Build *build, GStrv *options, const json_t *task, GError **error) {
    g_auto(GStrv) arguments = json_to_strv(json_object_get(task, "arguments"));
    g_auto(GStrv) processor_path = json_to_strv(json_object_get(task, "processorPath"));
    CompilerSettings settings = {json_get_string(task, "release"), json_get_string(task, "source"),
                                 json_get_string(task, "target"), arguments, processor_path};
    return arguments_add_javac(build, options, &settings, error);
}

/* A pattern that starts with a capital is for the simple name. One that goes on to a method takes in the
 * class when `by_method` is set. */
static gboolean filter_matches(const json_t *patterns, const char *name, gboolean by_method) {
    const char *dot = strrchr(name, '.');
    for (size_t i = 0; i < json_array_size(patterns); i++) {
        const char *pattern = json_string_value(json_array_get(patterns, i));
        const char *subject = g_ascii_isupper(*pattern) && dot ? dot + 1 : name;
        const char *last = strrchr(pattern, '.');
        g_autofree char *owner = by_method && last ? g_strndup(pattern, last - pattern) : NULL;
        if (g_pattern_match_simple(pattern, subject) || (owner && g_pattern_match_simple(owner, subject)))
            return TRUE;
    }
    return FALSE;
}

/* Gradle offers static nested classes too. Those marked @Nested come with the class around them. */
static gboolean stands_alone(const char *folder, const char *file) {
    const char *dollar = strrchr(file, '$');
    if (!g_str_has_suffix(file, ".class") || g_str_has_suffix(file, "-info.class"))
        return FALSE;
    if (!dollar)
        return TRUE;
    const char *mark = "Lorg/junit/jupiter/api/Nested;";
    g_autofree char *path = g_build_filename(folder, file, NULL);
    g_autofree char *bytes = NULL;
    gsize size = 0;
    return g_ascii_isalpha(dollar[1]) && g_file_get_contents(path, &bytes, &size, NULL) &&
           !memmem(bytes, size, mark, strlen(mark));
}

static GStrv select_classes(const json_t *test, const char *folder) {
    if (!record_is_true(test, "enabled"))
        return NULL;
    g_auto(GStrv) suites = json_to_strv(json_object_get(test, "suiteFiles"));
    if (*suites)
        return testng_suite_classes(suites, folder);
    const json_t *includes = json_object_get(test, "includes");
    g_auto(GStrv) files = json_to_strv(json_object_get(test, "classFiles"));
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    for (char **file = files; *file; file++) {
        g_autofree char *name = class_name_of_file(*file);
        if (stands_alone(folder, *file) &&
            (json_array_size(includes) == 0 || filter_matches(includes, name, TRUE)) &&
            !filter_matches(json_object_get(test, "excludes"), name, FALSE))
            g_strv_builder_add(names, name);
    }
    return g_strv_builder_end(names);
}

static void describe_tests(const json_t *test, const GPtrArray *records, Module *module) {
    strings_replace(&module->test_class_names, select_classes(test, module->test_classes));
    add_classpath(&module->test_classpath, test, records);
    record_add_strings(&module->included_groups, test, "includedGroups");
    record_add_strings(&module->excluded_groups, test, "excludedGroups");
    g_auto(GStrv) arguments = json_to_strv(json_object_get(test, "jvmArguments"));
    arguments_add_jvm(&module->jvm_arguments, arguments);
    properties_add_to(&module->environment, "", json_object_get(test, "environment"));
    module->working_folder = g_strdup(json_get_string(test, "folder"));
    module->jvm_per_class = json_get_int(test, "forkEvery") == 1;
}

static gboolean add_module(Build *build, const json_t *record, const GPtrArray *records, GError **error) {
    const json_t *compile = json_object_get(record, "compile");
    const json_t *test_compile = json_object_get(record, "testCompile");
    Module *module = module_new(json_get_string(record, "name"));
    g_ptr_array_add(build->project->modules, module);
    module->classes = g_strdup(json_get_string(compile, "classes"));
    module->test_classes = g_strdup(json_get_string(test_compile, "classes"));
    module->encoding = g_strdup(json_get_string(compile, "encoding"));
    record_set_roots(build, record, module);
    strings_add(&module->compile_classpath, module->classes);
    add_classpath(&module->compile_classpath, compile, records);
    describe_tests(json_object_get(record, "test"), records, module);
    return add_javac_options(build, &module->javac_options, compile, error) &&
           add_javac_options(build, &module->test_javac_options, test_compile, error) &&
           (strings_empty(module->test_class_names) ||
            launcher_complete(build, &module->test_classpath, NULL, NULL, error));
}

static int compare_order(const void *a, const void *b) {
    return (int)(json_get_int(*(json_t *const *)a, "order") - json_get_int(*(json_t *const *)b, "order"));
}

static void add_user_settings(Build *build) {
    g_autofree char *usual = g_build_filename(g_get_home_dir(), ".gradle", NULL);
    const char *home = g_getenv("GRADLE_USER_HOME") ? g_getenv("GRADLE_USER_HOME") : usual;
    for (char **name = (char *[]){"gradle.properties", "init.gradle", "init.d", NULL}; *name; name++)
        strings_take(&build->inputs, g_build_filename(home, *name, NULL));
}

gboolean gradle_build(Build *build, GError **error) {
    g_autofree char *answer = g_build_filename(build->project->scratch, "gradle-answer.json", NULL);
    if (!run(build, answer, error))
        return FALSE;
    add_user_settings(build);
    g_autoptr(json_t) written = records_read(answer);
    g_autoptr(GPtrArray) records = g_ptr_array_new();
    for (size_t i = 0; i < json_array_size(written); i++)
        g_ptr_array_add(records, json_array_get(written, i));
    g_ptr_array_sort(records, compare_order);
    for (guint i = 0; i < records->len; i++)
        if (!add_module(build, records->pdata[i], records, error))
            return FALSE;
    return TRUE;
}
