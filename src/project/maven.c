#include "project/maven.h"

#include "base/error.h"
#include "base/files.h"
#include "project/copy.h"
#include "project/javac.h"
#include "project/maven_modules.h"
#include "project/records.h"
#include "project/strings.h"

/* These measure, document or publish the code, or change the repository. */
static char *const UNWANTED_PLUGINS[] = {
    "coveralls-maven-plugin",      "maven-javadoc-plugin", "pitest-maven",         "maven-gpg-plugin",
    "git-build-hook-maven-plugin", "githook-maven-plugin", "maven-invoker-plugin", NULL};
/* Of those, the one that runs tests. It installs the project first. */
static char *const UNWANTED_TESTERS[] = {"maven-invoker-plugin", NULL};
/* After these have rewritten the sources, a patch would not fit the user's. So they may only check them. */
static char *const FORMATTERS[] = {"fmt-maven-plugin",
                                   "formatter-maven-plugin",
                                   "git-code-format-maven-plugin",
                                   "impsort-maven-plugin",
                                   "license-maven-plugin",
                                   "prettier-maven-plugin",
                                   "sortpom-maven-plugin",
                                   "spotless-maven-plugin",
                                   "spring-javaformat-maven-plugin",
                                   NULL};
static char *const CHECKING_GOALS[] = {"check", "validate", "verify", "validate-code-format", NULL};
/* These judge a patch too, unless they already refuse the code without one. */
static char *const CHECKERS[] = {"animal-sniffer-maven-plugin",
                                 "apache-rat-plugin",
                                 "findbugs-maven-plugin",
                                 "forbiddenapis",
                                 "maven-checkstyle-plugin",
                                 "maven-pmd-plugin",
                                 "modernizer-maven-plugin",
                                 "spotbugs-maven-plugin",
                                 NULL};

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

gboolean maven_copy_parents(Build *build, GError **error) {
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

static char *write_request(const Build *build, const BuildRun *run, GError **error) {
    const ProjectOptions *options = build->options;
    const Project *project = build->project;
    json_t *compiler =
        json_pack("{s:b, s:n, s:s*}", "debug", TRUE, "debuglevel", "encoding", options->encoding);
    const char *levels[] = {"release", "source", "target", "testRelease", "testSource", "testTarget"};
    /* javac 8 has no --release. */
    gboolean has_release = project->build_jdk->version > 8;
    for (gsize i = 0; options->release && i < G_N_ELEMENTS(levels); i++) {
        int level = MAX(javac_parse_level(options->release), javac_lowest_level(project->build_jdk));
        if (has_release || !strstr(levels[i], "elease"))
            json_object_set_new(compiler, levels[i], json_sprintf("%d", level));
    }
    json_t *without = json_from_strv(UNWANTED_PLUGINS);
    json_array_extend(without, json_object_get(project->observation, "failing_checkers"));
    /* Its goal "verify" may be bound to the same phase as its tests. */
    json_t *failsafe = json_pack("{sb sb}", "testFailureIgnore", TRUE, "failIfNoTests", FALSE);
    /* JaCoCo, once it is skipped, still sets the property that the line of JVM arguments may name. */
    json_t *request = json_pack("{so so so so so s{so s{} so s{sb}}}", "without", without, "testing",
                                json_from_strv(UNWANTED_TESTERS), "only_checking", json_from_strv(FORMATTERS),
                                "checking_goals", json_from_strv(CHECKING_GOALS), "levels",
                                raised_levels(project->build_jdk), "plugins", "maven-compiler-plugin",
                                compiler, "maven-surefire-plugin", "maven-failsafe-plugin", failsafe,
                                "jacoco-maven-plugin", "skip", TRUE);
    return build_run_write_request(build, run, request, error);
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

static gboolean launch(Build *build, BuildRun *run, GError **error) {
    g_autofree char *extension = g_build_filename(run->folder, "worker.jar", NULL);
    g_autofree char *request = write_request(build, run, error);
    if (!request)
        return FALSE;
    g_auto(GStrv) argv = NULL;
    strings_extend(&argv, (char *[]){"-B", "-q", NULL});
    strings_addf(&argv, "-Dmaven.ext.class.path=%s", extension);
    strings_addf(&argv, "-Djelixir.request=%s", request);
    /* The first run has fetched everything, and a confined one cannot write to the local repository. */
    if (run->confirms)
        strings_extend(&argv, (char *[]){"-o", "-Daether.syncContext.named.factory=rwlock-local", NULL});
    strings_extend(&argv, build->options->build_arguments);
    /* A build that a cache answers runs no plugin, and so tells nothing. */
    strings_extend(&argv, (char *[]){"-Dmaven.build.cache.enabled=false", "test", NULL});
    Tool maven = {
        .argv = argv,
        .jvm_variable = "MAVEN_OPTS",
        .failure = "Maven could not build the project",
        .next_step = maven_parent_count(build->project->folder) > 0
                         ? "If this is one module of several, run jelixir in the top folder of them all."
                         : "Make `mvn test` get as far as the tests' results, then run jelixir again.",
        .explain = explain,
    };
    return build_run_launch_wrapped(build, run, "mvnw", "mvn", &maven, NULL, error);
}

static gboolean run_maven(Build *build, BuildRun *run, GError **error) {
    for (char **argument = build->options->build_arguments; argument && *argument; argument++)
        if (g_regex_match_simple("^(install|deploy|site-deploy)(:|$)", *argument, 0, 0))
            return fail(error, ERROR_USAGE, "jelixir never installs or deploys. Drop --build-arg %s.",
                        *argument);
    do {
        if (!launch(build, run, error))
            return FALSE;
    } while (build_run_drop_checker(build, run, CHECKERS, ":") ||
             build_run_drop_checker(build, run, FORMATTERS, ":"));
    for (size_t i = 0; i < json_array_size(run->records); i++) {
        const json_t *record = json_array_get(run->records, i);
        if (maven_record_runs_tests(record))
            build_run_add_reports(run,
                                  json_get_string(json_object_get(record, "parameters"), "reportsDirectory"),
                                  json_get_string(record, "execution"));
    }
    return TRUE;
}

static gboolean describe(Build *build, const BuildRun *run, GError **error) {
    const json_t *session = json_array_get(run->records, 0);
    for (char **key = (char *[]){"settings", "globalSettings", NULL}; *key; key++)
        if (json_get_string(session, *key))
            strings_add(&build->inputs, json_get_string(session, *key));
    strings_take(&build->inputs, g_build_filename(g_get_home_dir(), ".m2", "toolchains.xml", NULL));
    return maven_modules_add(build, run, error);
}

const BuildTool MAVEN = {"Maven", run_maven, describe, .stops_at_failure = FALSE};
