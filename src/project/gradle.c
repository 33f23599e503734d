#include "project/gradle.h"

#include "base/error.h"
#include "base/files.h"
#include "project/arguments.h"
#include "project/forks.h"
#include "project/javac.h"
#include "project/module.h"
#include "project/observation.h"
#include "project/properties.h"
#include "project/records.h"
#include "project/strings.h"

#define DAEMON_ARGUMENTS "org.gradle.jvmargs"
#define EMPTY_HEADING "FAILURE: Build failed with an exception.\n\n* What went wrong:\n"

/* If `check` has these tasks, they judge a patch too, unless they already refuse the code without one. */
static char *const CHECKERS[] = {"checkstyleMain", "pmdMain", NULL};

gboolean gradle_is_project(const char *folder) {
    return path_exists(folder, "build.gradle") || path_exists(folder, "build.gradle.kts") ||
           path_exists(folder, "settings.gradle") || path_exists(folder, "settings.gradle.kts");
}

/* What the compiler said comes before Gradle's verdict, and what failing tests said is of no use here. */
static char *explain(const char *output) {
    const char *advice = strstr(output, "* Try:");
    const char *verdict = strstr(output, "FAILURE:");
    if (verdict && g_str_has_prefix(verdict, EMPTY_HEADING))
        verdict += strlen(EMPTY_HEADING);
    const char *start = verdict && !strstr(output, ": error: ") ? verdict : output;
    return advice && advice > start ? g_strndup(start, advice - start) : NULL;
}

static char *user_home(void) {
    const char *chosen = g_getenv("GRADLE_USER_HOME");
    return chosen && *chosen ? g_canonicalize_filename(chosen, NULL)
                             : g_build_filename(g_get_home_dir(), ".gradle", NULL);
}

/* Gradle takes these from the user's settings, or else from the project's. The optimising JIT does not pay in
 * a daemon that serves one build. */
static void add_daemon_arguments(GStrv *argv, const Project *project, const char *home) {
    g_autoptr(json_t) properties = json_object();
    for (const char **folder = (const char *[]){project->root, home, NULL}; *folder; folder++) {
        g_autofree char *path = g_build_filename(*folder, "gradle.properties", NULL);
        properties_read(properties, path);
    }
    const char *own = json_get_string(properties, DAEMON_ARGUMENTS);
    if (!g_getenv("GRADLE_OPTS") || !strstr(g_getenv("GRADLE_OPTS"), DAEMON_ARGUMENTS))
        strings_addf(argv, "-D" DAEMON_ARGUMENTS "=" QUICK_JIT " " DEEP_STACK " %s", own ? own : "-Xmx1g");
}

static void add_reports(BuildRun *run) {
    for (size_t i = 0; i < json_array_size(run->records); i++) {
        const json_t *tests = json_object_get(json_array_get(run->records, i), "tests");
        for (size_t k = 0; k < json_array_size(tests); k++)
            build_run_add_reports(run, json_get_string(json_array_get(tests, k), "reports"),
                                  json_get_string(json_array_get(tests, k), "execution"));
    }
}

static gboolean launch(Build *build, BuildRun *run, GError **error) {
    const ProjectOptions *options = build->options;
    g_autofree char *script = installed_file("observe.gradle", error);
    if (!script)
        return FALSE;
    json_t *overrides = json_pack(
        "{si ss* ss* so sO*}", "lowest_level", javac_lowest_level(build->project->build_jdk), "release",
        options->release, "encoding", options->encoding, "checkers", json_from_strv(CHECKERS),
        "failing_checkers", json_object_get(build->project->observation, "failing_checkers"));
    g_autofree char *request = build_run_write_request(build, run, overrides, error);
    if (!request)
        return FALSE;
    g_auto(GStrv) argv = NULL;
    /* A daemon would outlive the run, and a cached configuration would not run the script. */
    strings_extend(&argv, (char *[]){"--no-daemon", "--quiet", "--continue", "--no-scan", "--init-script",
                                     script, "-Dorg.gradle.configuration-cache=false",
                                     "-Dorg.gradle.unsafe.configuration-cache=false", NULL});
    /* No patched class may get into a cache that others share. */
    if (run->confirms)
        strings_extend(&argv, (char *[]){"--offline", "--no-build-cache", NULL});
    strings_addf(&argv, "-Pjelixir.request=%s", request);
    g_autofree char *home = user_home();
    add_daemon_arguments(&argv, build->project, home);
    strings_extend(&argv, options->build_arguments);
    strings_add(&argv, "jelixirTest");
    Tool gradle = {
        .argv = argv,
        .jvm_variable = "GRADLE_OPTS",
        .failure = "Gradle could not build the project",
        .next_step =
            "Make `gradle test` get as far as the tests' results, and run jelixir in the folder that "
            "has settings.gradle.",
        .explain = explain,
    };
    return build_run_launch_wrapped(build, run, "gradlew", "gradle", &gradle, (char *[]){home, NULL}, error);
}

static gboolean run_gradle(Build *build, BuildRun *run, GError **error) {
    do {
        if (!launch(build, run, error))
            return FALSE;
    } while (build_run_drop_checker(build, run, CHECKERS, "'"));
    add_reports(run);
    return TRUE;
}

static Module *add_sources(Build *build, const json_t *record, GError **error) {
    const json_t *compile = json_object_get(record, "compile");
    Module *module = module_new(json_get_string(record, "name"));
    g_ptr_array_add(build->project->modules, module);
    module->classes = g_strdup(json_get_string(compile, "classes"));
    module->encoding = g_strdup(json_get_string(compile, "encoding"));
    record_set_roots(build, record, module);
    record_add_strings(&module->other_classes, record, "classFolders");
    strings_add(&module->compile_classpath, module->classes);
    record_add_strings(&module->compile_classpath, compile, "classpath");
    g_auto(GStrv) arguments = json_to_strv(json_object_get(compile, "arguments"));
    g_auto(GStrv) processor_path = json_to_strv(json_object_get(compile, "processorPath"));
    CompilerSettings settings = {json_get_string(compile, "release"),
                                 json_get_string(compile, "source"),
                                 json_get_string(compile, "target"),
                                 arguments,
                                 processor_path,
                                 json_get_string(compile, "jdk"),
                                 module->classes};
    return arguments_add_javac(build, &module->javac_options, &settings, error) ? module : NULL;
}

static gboolean add_project(Build *build, const BuildRun *run, const json_t *record, GError **error) {
    Module *sources = add_sources(build, record, error);
    const json_t *tests = json_object_get(record, "tests");
    for (size_t i = 0; sources && i < json_array_size(tests); i++) {
        const json_t *test = json_array_get(tests, i);
        const char *path = json_get_string(test, "path");
        if (!json_get_bool(test, "runs"))
            observation_add_gap(
                build,
                "The tests of the task %s did not run: it is disabled, or no part of `check`. "
                "--build-arg=%s adds a task.",
                path, path);
        if (!forks_exist(run, json_get_string(test, "execution")))
            continue;
        Module *module = sources;
        if (sources->execution) {
            module = module_new_execution(sources, strrchr(path, ':') + 1);
            g_ptr_array_add(build->project->modules, module);
        }
        module->test_classes =
            g_strdup(json_string_value(json_array_get(json_object_get(test, "classes"), 0)));
        if (!forks_describe(build, run, json_get_string(test, "execution"), module, error))
            return FALSE;
    }
    return sources != NULL;
}

static int compare_order(const void *a, const void *b) {
    return (int)(json_get_int(*(json_t *const *)a, "order") - json_get_int(*(json_t *const *)b, "order"));
}

static gboolean describe(Build *build, const BuildRun *run, GError **error) {
    g_autofree char *home = user_home();
    for (char **name = (char *[]){"gradle.properties", "init.gradle", "init.d", NULL}; *name; name++)
        strings_take(&build->inputs, g_build_filename(home, *name, NULL));
    g_autoptr(GPtrArray) records = g_ptr_array_new();
    for (size_t i = 0; i < json_array_size(run->records); i++)
        if (record_has_goal(json_array_get(run->records, i), "project"))
            g_ptr_array_add(records, json_array_get(run->records, i));
    g_ptr_array_sort(records, compare_order);
    for (guint i = 0; i < records->len; i++)
        if (!add_project(build, run, records->pdata[i], error))
            return FALSE;
    return TRUE;
}

const BuildTool GRADLE = {"Gradle", run_gradle, describe, .stops_at_failure = FALSE};
