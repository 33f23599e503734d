#include "project/forks.h"

#include "base/error.h"
#include "base/files.h"
#include "project/arguments.h"
#include "project/launcher.h"
#include "project/mirror.h"
#include "project/records.h"
#include "project/repository.h"
#include "project/strings.h"

/* The build's own means of running tests, which ours replace. */
static const char *const RUNNER_JARS[] = {"surefire",      "common-junit",  "common-java5",
                                          "common-testng", "gradle-worker", NULL};
static const char *const RUNNER_ARGUMENTS[] = {"-Dorg.gradle.internal.", "-Djava.security.manager=worker.",
                                               "-Djava.security.manager=jarjar.", "-Djdk.module.", NULL};
/* Set in a running JVM, these did not have the effect that they would have at its start. */
static const char *const LATE_PROPERTIES[] = {
    "java.library.path", "file.encoding",         "line.separator",   "user.dir",         "java.class.path",
    "java.home",         "maven.ext.class.",      "jelixir.",         "surefire.real.cl", "sun.",
    "jdk.module.",       "java.security.manager", "surefire.test.cl", "user.timezone",    NULL};
/* These come from the scripts that start a build, and from us. */
static const char *const PASSING_VARIABLES[] = {
    "JAVA_TOOL_OPTIONS", "MAVEN_OPTS", "MAVEN_CMD_LINE_ARGS", "GRADLE_OPTS", "OLDPWD", "SHLVL", "_", NULL};

static gboolean is_of(const json_t *fork, const char *execution) {
    return g_strcmp0(json_get_string(fork, "execution"), execution) == 0;
}

gboolean forks_exist(const BuildRun *run, const char *execution) {
    for (size_t i = 0; i < json_array_size(run->forks); i++)
        if (is_of(json_array_get(run->forks, i), execution))
            return TRUE;
    return FALSE;
}

static void add_classpath(const Project *project, const BuildRun *run, const json_t *fork, Module *module) {
    g_auto(GStrv) entries = json_to_strv(json_object_get(fork, "classpath"));
    for (char **entry = entries; *entry; entry++) {
        g_autofree char *name = g_path_get_basename(*entry);
        gboolean is_ours = path_below(project->root, *entry) != NULL;
        if (path_below(run->folder, *entry) || (!is_ours && string_starts_with_any(name, RUNNER_JARS)))
            continue;
        strings_add(&module->test_classpath, *entry);
        if (is_ours && g_file_test(*entry, G_FILE_TEST_IS_DIR) &&
            !strings_contain(module->other_classes, *entry))
            strings_add(&module->other_classes, *entry);
    }
}

static void add_arguments(const BuildRun *run, const json_t *fork, Module *module) {
    g_auto(GStrv) all = json_to_strv(json_object_get(fork, "arguments"));
    g_auto(GStrv) own = g_new0(char *, 1);
    for (char **argument = all; *argument; argument++)
        if (!strstr(*argument, run->folder) && !string_starts_with_any(*argument, RUNNER_ARGUMENTS))
            strings_add(&own, *argument);
    arguments_add_jvm(&module->jvm_arguments, own);
    const char *name = NULL;
    json_t *value = NULL;
    json_object_foreach(json_object_get(fork, "properties"), name, value) {
        const char *text = json_string_value(value);
        if (!string_starts_with_any(name, LATE_PROPERTIES) && !strstr(text, run->folder))
            strings_addf(&module->jvm_arguments, "-D%s=%s", name, text);
    }
    if (json_get_bool(fork, "assertions") && !strings_contain(module->jvm_arguments, "-ea"))
        strings_add(&module->jvm_arguments, "-ea");
}

static void add_environment(const json_t *fork, Module *module) {
    strings_extend(&module->environment, (char *const *)REPOSITORY_VARIABLES);
    const char *name = NULL;
    json_t *value = NULL;
    json_object_foreach(json_object_get(fork, "environment"), name, value) {
        if (g_strcmp0(g_getenv(name), json_string_value(value)) != 0 &&
            !strings_contain((char *const *)PASSING_VARIABLES, name))
            strings_addf(&module->environment, "%s=%s", name, json_string_value(value));
    }
}

/* The events, and the TestNG suites that they name. */
static gboolean keep_log(const Project *project, const char *log, guint number, Module *module,
                         GError **error) {
    g_autofree char *folder = g_strdup_printf("%s/" BUILD_OUTPUT "/observed/%u", project->root, number);
    g_auto(GStrv) names = folder_list(log, ".xml");
    strings_add(&names, "events");
    for (char **name = names; *name; name++) {
        g_autofree char *from = g_build_filename(log, *name, NULL);
        g_autofree char *to = g_build_filename(folder, *name, NULL);
        g_autofree char *text = mirror_read(project, from);
        if (!file_write(to, text, strlen(text), error))
            return FALSE;
    }
    strings_add(&module->logs, folder);
    return TRUE;
}

gboolean forks_describe(Build *build, const BuildRun *run, const char *execution, Module *module,
                        GError **error) {
    const Project *project = build->project;
    const json_t *first = NULL;
    for (size_t i = 0; i < json_array_size(run->forks); i++) {
        const json_t *fork = json_array_get(run->forks, i);
        if (!is_of(fork, execution))
            continue;
        first = first ? first : fork;
        if (!keep_log(project, json_get_string(fork, "log"), i, module, error))
            return FALSE;
    }
    if (!first)
        return TRUE;
    module->execution = g_strdup(execution);
    module->test_jdk = g_strdup(json_get_string(first, "home"));
    g_free(module->working_folder);
    module->working_folder = g_strdup(json_get_string(first, "folder"));
    add_classpath(project, run, first, module);
    add_arguments(run, first, module);
    add_environment(first, module);
    return launcher_add_to_engines(build, &module->test_classpath, error);
}
