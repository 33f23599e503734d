#include "project/maven.h"

#include "base/error.h"
#include "base/files.h"
#include "project/copy.h"
#include "project/javac.h"
#include "project/launcher.h"
#include "project/maven_modules.h"
#include "project/records.h"
#include "project/strings.h"

static char *const UNWANTED_PLUGINS[] = {
    /* These only judge or measure the code. */
    "animal-sniffer-maven-plugin", "apache-rat-plugin", "coveralls-maven-plugin", "findbugs-maven-plugin",
    "forbiddenapis", "jacoco-maven-plugin", "maven-checkstyle-plugin", "maven-javadoc-plugin",
    "maven-pmd-plugin", "modernizer-maven-plugin", "pitest-maven", "spotbugs-maven-plugin",
    /* These rewrite sources, after which a patch would not fit the user's. */
    "fmt-maven-plugin", "formatter-maven-plugin", "git-code-format-maven-plugin", "impsort-maven-plugin",
    "license-maven-plugin", "prettier-maven-plugin", "sortpom-maven-plugin", "spotless-maven-plugin",
    "spring-javaformat-maven-plugin",
    /* These need the repository, which is not copied. */
    "buildnumber-maven-plugin", "git-build-hook-maven-plugin", "git-commit-id-maven-plugin",
    "git-commit-id-plugin", "githook-maven-plugin", NULL};

guint maven_parent_count(const char *folder) {
    g_autofree char *parent = g_path_get_dirname(folder);
    return !g_str_equal(parent, folder) && path_exists(parent, "pom.xml") ? 1 + maven_parent_count(parent)
                                                                          : 0;
}

static gboolean copy_from_above(Build *build, const char *up, const char *name, GError **error) {
    g_autofree char *relative = g_strconcat(up, name, NULL);
    g_autofree char *from = g_canonicalize_filename(relative, build->project->folder);
    g_autofree char *to = g_canonicalize_filename(relative, build->project->root);
    strings_add(&build->inputs, from);
    return !g_file_test(from, G_FILE_TEST_IS_REGULAR) || copy_file(from, to, NULL, error);
}

static gboolean copy_parents(Build *build, GError **error) {
    g_autoptr(GString) up = g_string_new(NULL);
    for (guint i = maven_parent_count(build->project->folder); i > 0; i--) {
        g_string_append(up, "../");
        for (char **name = (char *[]){"pom.xml", ".mvn/maven.config", ".mvn/jvm.config", NULL}; *name; name++)
            if (!copy_from_above(build, up->str, *name, error))
                return FALSE;
    }
    return TRUE;
}

/* Each level that the JDK no longer takes, with the one to use instead. */
static json_t *raised_levels(const Jdk *jdk) {
    json_t *levels = json_object();
    int lowest = javac_lowest_level(jdk);
    for (int level = 1; level < lowest; level++) {
        g_autofree char *name = g_strdup_printf("1.%d", level);
        json_object_set_new(levels, name, json_sprintf("%d", lowest));
        json_object_set_new(levels, name + 2, json_sprintf("%d", lowest));
    }
    return levels;
}

static gboolean write_request(const Build *build, const char *path, const char *answer, GError **error) {
    const ProjectOptions *options = build->options;
    json_t *compiler =
        json_pack("{s:b, s:n, s:s*}", "debug", TRUE, "debuglevel", "encoding", options->encoding);
    const char *levels[] = {"release", "source", "target", "testRelease", "testSource", "testTarget"};
    for (gsize i = 0; options->release && i < G_N_ELEMENTS(levels); i++) {
        int level = MAX(javac_parse_level(options->release), javac_lowest_level(build->project->jdk));
        json_object_set_new(compiler, levels[i], json_sprintf("%d", level));
    }
    g_autoptr(json_t) request =
        json_pack("{s:s, s:o, s:o, s:{s:o, s:{s:b}}}", "answer", answer, "without",
                  json_from_strv(UNWANTED_PLUGINS), "levels", raised_levels(build->project->jdk), "plugins",
                  "maven-compiler-plugin", compiler, "maven-surefire-plugin", "skipTests", TRUE);
    g_autofree char *text = json_dumps(request, JSON_COMPACT);
    return file_write(path, text, text ? strlen(text) : 0, error);
}

/* Maven says why it failed twice, and then how to ask for more. */
static char *explain(const char *output) {
    const char *start = strstr(output, "[ERROR] Failed to execute goal");
    start = start ? start : output;
    const char *end = strstr(start, "[ERROR] To see the full stack trace");
    g_autofree char *text = end ? g_strndup(start, end - start) : g_strdup(start);
    g_autoptr(GRegex) noise =
        g_regex_new("\\e\\[[0-9;]*m|^\\[ERROR\\] ?| ?-> \\[Help \\d+\\]", G_REGEX_MULTILINE, 0, NULL);
    return g_regex_replace_literal(noise, text, -1, 0, "", 0, NULL);
}

static gboolean run(const Build *build, const char *program, char *const *arguments, GError **error) {
    g_auto(GStrv) argv = NULL;
    strings_extend(&argv, (char *[]){(char *)program, "-B", "-q", NULL});
    strings_extend(&argv, arguments);
    strings_extend(&argv, build->options->build_arguments);
    /* A build that a cache answers runs no plugin, and so tells nothing. */
    strings_extend(&argv, (char *[]){"-Dmaven.build.cache.enabled=false", "test", NULL});
    Tool maven = {
        .argv = argv,
        .jvm_variable = "MAVEN_OPTS",
        .failure = "Maven could not build the project",
        .next_step = maven_parent_count(build->project->folder) > 0
                         ? "If this is one module of several, run jelixir in the top folder of them all."
                         : "Make `mvn test-compile` pass in the project, then run jelixir again.",
        .explain = explain,
    };
    return build_run(build, &maven, error);
}

/* Runs the wrapper, or the installed Maven if there is no wrapper that works. Gives the one that ran. */
static char *run_either(Build *build, char *const *arguments, const char *answer, GError **error) {
    g_autofree char *installed = g_find_program_in_path("mvn");
    g_autofree char *wrapper = build_wrapper(build, "mvnw");
    g_autoptr(GError) failure = NULL;
    if (wrapper) {
        if (run(build, wrapper, arguments, &failure))
            return g_steal_pointer(&wrapper);
        if (!installed || failure->code == ERROR_DEADLINE || g_file_test(answer, G_FILE_TEST_EXISTS)) {
            g_propagate_error(error, g_steal_pointer(&failure));
            return NULL;
        }
        build_notice(build, "The Maven wrapper did not start; using %s.", installed);
    }
    if (!installed) {
        fail(error, ERROR_SYSTEM,
             "the project has a pom.xml, but there is no mvn on PATH. Install Maven, or describe the project "
             "with --src, --tests and --classpath.");
        return NULL;
    }
    return run(build, installed, arguments, error) ? g_steal_pointer(&installed) : NULL;
}

static gboolean add_launchers(Build *build, const char *program, const json_t *session, GError **error) {
    const char *repository = json_get_string(session, "repository");
    const char *settings = json_get_string(session, "settings");
    g_auto(GStrv) maven = NULL;
    strings_add(&maven, program);
    strings_addf(&maven, "-Dmaven.repo.local=%s", repository);
    if (record_is_true(session, "offline"))
        strings_add(&maven, "-o");
    if (settings && g_file_test(settings, G_FILE_TEST_EXISTS))
        strings_extend(&maven, (char *[]){"-s", (char *)settings, NULL});
    for (guint i = 0; i < build->project->modules->len; i++) {
        Module *module = build->project->modules->pdata[i];
        if (!strings_empty(module->test_class_names) &&
            !launcher_complete(build, &module->test_classpath, repository, maven, error))
            return FALSE;
    }
    return TRUE;
}

gboolean maven_build(Build *build, GError **error) {
    g_autofree char *request = g_build_filename(build->project->scratch, "maven-request.json", NULL);
    g_autofree char *answer = g_build_filename(build->project->scratch, "maven-answer.json", NULL);
    g_autofree char *extension = installed_file("worker.jar", error);
    if (!extension || !copy_parents(build, error) || !write_request(build, request, answer, error))
        return FALSE;
    g_auto(GStrv) arguments = NULL;
    strings_addf(&arguments, "-Dmaven.ext.class.path=%s", extension);
    strings_addf(&arguments, "-Djelixir.request=%s", request);
    observer_phase(build->observer, "Building with Maven");
    g_autofree char *program = run_either(build, arguments, answer, error);
    if (!program)
        return FALSE;

    g_autoptr(json_t) records = records_read(answer);
    const json_t *session = json_array_get(records, 0);
    for (char **key = (char *[]){"settings", "globalSettings", NULL}; *key; key++)
        if (json_get_string(session, *key))
            strings_add(&build->inputs, json_get_string(session, *key));
    return maven_modules_add(build, records, error) && add_launchers(build, program, session, error);
}
